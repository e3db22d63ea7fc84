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
public record Standing(boolean getsTrial, boolean isSubscriber, Set<String> keptCoupons) {
  public static final Standing NEWCOMER = new Standing(true, false, Set.of());
  public static final Standing HAD_TRIAL = new Standing(false, false, Set.of());

  public static Standing subscriber(Set<String> keptCoupons) {
    return new Standing(false, true, keptCoupons);
  }

  /** Whether an offer at this term is a change to their subscription. */
  public boolean changesTo(Interval term) {
    return isSubscriber && term.recurs();
  }
}
