package dev.pricefront.web.view;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import dev.pricefront.catalog.Wording;
import dev.pricefront.rates.model.Rate;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A rate over time, for an SVG whose viewBox is 0 0 600 200.
 *
 * @param line the {@code d} of a path
 * @param summary what it shows, for a screen reader
 */
public record Chart(
    String line, String area, String high, String low, String start, String end, String summary) {
  private static final int WIDTH = 600;
  private static final int HEIGHT = 200;
  private static final int MARGIN = 8;

  /** Nothing for fewer than two days. */
  static Optional<Chart> of(List<Rate> days, Wording wording) {
    if (days.size() < 2) {
      return Optional.empty();
    }
    var first = days.get(0).date();
    var last = days.get(days.size() - 1).date();
    var high = Collections.max(days, comparing(Rate::value));
    var low = Collections.min(days, comparing(Rate::value));
    var spread = high.value().subtract(low.value());
    var points = new TreeMap<Long, Integer>();
    for (var day : days) {
      var fall =
          high.value().subtract(day.value()).multiply(BigDecimal.valueOf(HEIGHT - 2 * MARGIN));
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
    var format = wording.format();
    var values =
        Map.of(
            "high",
            format.number(high.brief()),
            "low",
            format.number(low.brief()),
            "start",
            format.date(first),
            "end",
            format.date(last));
    return Optional.of(
        new Chart(
            line,
            line + "V" + HEIGHT + "H0Z",
            format.number(high.brief()),
            format.number(low.brief()),
            format.date(first),
            format.date(last),
            wording.text("ui.converter.chart", values)));
  }
}
