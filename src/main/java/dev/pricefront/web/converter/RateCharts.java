package dev.pricefront.web.converter;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.pricefront.rates.model.Rate;
import dev.pricefront.rates.store.RateHistory;
import dev.pricefront.storage.StorageException;
import dev.pricefront.web.view.Converter;
import dev.pricefront.web.view.RateCurve;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.Optional;

/** Reads the history that the converter draws, and keeps each drawing for a minute. */
final class RateCharts {
  private final RateHistory history;
  private final Cache<Key, Drawing> drawings =
      Caffeine.newBuilder().maximumSize(200).expireAfterWrite(Duration.ofMinutes(1)).build();

  /** {@code sources}: the providers of the rates in it. */
  record Drawing(Optional<RateCurve> curve, List<String> sources) {
    static Drawing of(List<Rate> days) {
      return new Drawing(RateCurve.of(days), days.stream().map(Rate::source).distinct().toList());
    }
  }

  private record Key(
      Currency from, Currency to, LocalDate end, int months, Optional<Instant> tableTime) {
    static Key of(Converter.Request request, Optional<Instant> tableTime) {
      var end = request.date().orElse(request.today());
      return new Key(request.from(), request.to(), end, request.months(), tableTime);
    }
  }

  RateCharts(RateHistory history) {
    this.history = history;
  }

  /** The drawing, if it can be had without the database. */
  Optional<Drawing> cached(Converter.Request request, Optional<Instant> tableTime) {
    return Optional.ofNullable(drawings.getIfPresent(Key.of(request, tableTime)));
  }

  /**
   * The drawing is empty while the database is down, so the converter still gives a result.
   *
   * @param tableTime when the current rates were fetched; newer rates get a new drawing at once
   */
  Drawing draw(Converter.Request request, Optional<Instant> tableTime) {
    var key = Key.of(request, tableTime);
    var end = key.end();
    try {
      var drawing = drawings.getIfPresent(key);
      if (drawing == null) {
        drawing =
            Drawing.of(history.daily(key.from(), key.to(), end.minusMonths(key.months()), end));
        drawings.put(key, drawing);
      }
      return drawing;
    } catch (StorageException e) {
      return Drawing.of(List.of());
    }
  }
}
