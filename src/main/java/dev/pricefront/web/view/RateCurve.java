package dev.pricefront.web.view;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import dev.pricefront.rates.model.Rate;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The part of a {@link Chart} that is the same in every language.
 *
 * @param line the {@code d} of a path through the rates
 * @param area that path, closed along the bottom edge
 */
public record RateCurve(
    String line, String area, BigDecimal high, BigDecimal low, LocalDate start, LocalDate end) {
  private static final int WIDTH = 600;
  private static final int HEIGHT = 200;
  private static final int MARGIN = 8;

  /** Takes one rate for each day, oldest first. Fewer than two days make no curve. */
  public static Optional<RateCurve> of(List<Rate> days) {
    if (days.size() < 2) {
      return Optional.empty();
    }
    var first = days.get(0).date();
    var last = days.get(days.size() - 1).date();
    var high = Collections.max(days, comparing(Rate::value));
    var low = Collections.min(days, comparing(Rate::value));
    var top = high.value();
    var spread = top.subtract(low.value());
    var points = new TreeMap<Long, Integer>();
    for (var day : days) {
      var fall = top.subtract(day.value()).multiply(BigDecimal.valueOf(HEIGHT - 2 * MARGIN));
      points.put(
          ChronoUnit.DAYS.between(first, day.date()) * WIDTH / ChronoUnit.DAYS.between(first, last),
          spread.signum() == 0
              ? HEIGHT / 2
              : MARGIN + fall.divide(spread, 0, RoundingMode.HALF_UP).intValue());
    }
    var line =
        points.entrySet().stream()
            .map(p -> p.getKey() + " " + p.getValue())
            .collect(joining("L", "M", ""));
    return Optional.of(
        new RateCurve(
            line,
            line + "V" + HEIGHT + "H0Z",
            high.displayValue(),
            low.displayValue(),
            first,
            last));
  }
}
