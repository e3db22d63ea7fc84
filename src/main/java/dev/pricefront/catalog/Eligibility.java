package dev.pricefront.catalog;

import dev.pricefront.site.Interval;
import java.util.Set;

/**
 * What a visitor's past purchases mean for their offers. Only a signed link can tell.
 *
 * @param isSubscriber whether a recurring plan would be a change to a subscription. That brings no
 *     new discount and no one-time add-on
 * @param keptCoupons the ids of this site's coupons that the subscription has for good
 */
public record Eligibility(boolean getsTrial, boolean isSubscriber, Set<String> keptCoupons) {
  public static final Eligibility NEWCOMER = new Eligibility(true, false, Set.of());
  public static final Eligibility HAD_TRIAL = new Eligibility(false, false, Set.of());

  public static Eligibility subscriber(Set<String> keptCoupons) {
    return new Eligibility(false, true, keptCoupons);
  }

  /** Whether an offer at this term is a change to their subscription. */
  public boolean changesTo(Interval term) {
    return isSubscriber && term.recurs();
  }
}
