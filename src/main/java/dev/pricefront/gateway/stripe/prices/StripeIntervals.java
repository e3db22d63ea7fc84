package dev.pricefront.gateway.stripe.prices;

import static java.util.Objects.requireNonNullElse;

import com.stripe.model.Price;
import dev.pricefront.site.Interval;
import java.time.Period;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Stripe's interval and count for each term, and back. */
public final class StripeIntervals {
  private StripeIntervals() {}

  /** The Price's term. Empty if Pricefront does not sell that period, such as two weeks. */
  public static Optional<Interval> of(Price price) {
    var recurring = price.getRecurring();
    if (recurring == null) {
      return Optional.of(Interval.ONCE);
    }
    long count = requireNonNullElse(recurring.getIntervalCount(), 1L);
    var length =
        switch (recurring.getInterval()) {
          case "day" -> Period.ofDays((int) count);
          case "week" -> Period.ofWeeks((int) count);
          case "month" -> Period.ofMonths((int) count).normalized();
          default -> Period.ofYears((int) count);
        };
    return Stream.of(Interval.values()).filter(term -> term.length().equals(length)).findAny();
  }

  /** The parameters of a Price's {@code recurring}. */
  public static Map<String, Object> parameters(Interval term) {
    var months = term.months();
    var unit = months == 0 ? "week" : months % 12 == 0 ? "year" : "month";
    var count = months == 0 ? 1 : months % 12 == 0 ? months / 12 : months;
    return count == 1
        ? Map.of("interval", unit)
        : Map.of("interval", unit, "interval_count", count);
  }
}
