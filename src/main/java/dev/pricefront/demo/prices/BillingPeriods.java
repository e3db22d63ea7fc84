package dev.pricefront.demo.prices;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;

/** The calendar of a recurring Price. Times are epoch seconds, and dates are in UTC. */
public final class BillingPeriods {
  private BillingPeriods() {}

  /**
   * The end of the period that begins at {@code start}. A cycle anchored on the 31st returns to it
   * after a shorter month.
   */
  public static long end(JsonNode price, long start, long anchor) {
    var from = at(start);
    var count = price.at("/recurring/interval_count").asLong();
    return switch (price.at("/recurring/interval").asText()) {
      case "day" -> from.plusDays(count).toEpochSecond();
      case "week" -> from.plusWeeks(count).toEpochSecond();
      case "month" -> monthsLater(from, count, at(anchor));
      default -> monthsLater(from, 12 * count, at(anchor));
    };
  }

  public static OffsetDateTime at(long epochSecond) {
    return Instant.ofEpochSecond(epochSecond).atOffset(ZoneOffset.UTC);
  }

  /** "month" or "3 months". */
  public static String length(JsonNode price) {
    var count = price.at("/recurring/interval_count").asLong();
    var unit = price.at("/recurring/interval").asText();
    return count == 1 ? unit : count + " " + unit + "s";
  }

  private static long monthsLater(OffsetDateTime from, long months, OffsetDateTime anchor) {
    var end = from.plusMonths(months);
    var day = from.getDayOfMonth();
    if (day == from.toLocalDate().lengthOfMonth()) {
      day = Math.max(day, anchor.getDayOfMonth());
    }
    return end.withDayOfMonth(Math.min(day, end.toLocalDate().lengthOfMonth())).toEpochSecond();
  }
}
