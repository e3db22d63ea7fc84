package dev.pricefront.catalog;

import dev.pricefront.money.Money;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Plan;
import dev.pricefront.site.TaxBehavior;
import java.math.RoundingMode;
import java.util.Optional;

/**
 * One plan and interval on one visitor's terms. The page and the checkout both work from this,
 * which is what keeps them equal.
 *
 * @param listed the amount for one, before any discount
 */
public record Offer(
    Plan plan,
    Interval interval,
    String priceId,
    Money listed,
    TaxBehavior tax,
    Optional<Coupon> coupon) {

  public record Coupon(String id, int percent) {}

  public Money unit() {
    return total(1);
  }

  /** The discount is taken from the whole line and rounded once, as Stripe does. */
  public Money total(int quantity) {
    var full = listed.times(quantity);
    return full.minus(full.share(discount(), 100, RoundingMode.HALF_UP));
  }

  public int discount() {
    return coupon.map(Coupon::percent).orElse(0);
  }

  public int trialDays() {
    return interval.recurs() ? plan.trialDays() : 0;
  }

  /** A twelfth of a yearly amount: for comparison only, and never charged. */
  public static Money perMonth(Money yearly) {
    return yearly.share(1, 12, RoundingMode.HALF_UP);
  }
}
