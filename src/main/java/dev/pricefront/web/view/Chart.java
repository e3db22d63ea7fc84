package dev.pricefront.web.view;

import dev.pricefront.catalog.Wording;
import java.util.Map;

/**
 * A rate over time, for an SVG whose viewBox is 0 0 600 200.
 *
 * @param line the {@code d} of a path
 * @param summary what it shows, for a screen reader
 */
public record Chart(
    String line, String area, String high, String low, String start, String end, String summary) {

  static Chart of(RateCurve curve, Wording wording) {
    var format = wording.format();
    var high = format.number(curve.high());
    var low = format.number(curve.low());
    var start = format.date(curve.start());
    var end = format.date(curve.end());
    var summary =
        wording.text(
            "ui.converter.chart", Map.of("high", high, "low", low, "start", start, "end", end));
    return new Chart(curve.line(), curve.area(), high, low, start, end, summary);
  }
}
