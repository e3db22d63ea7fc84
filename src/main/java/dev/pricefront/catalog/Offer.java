package dev.pricefront.catalog;

import dev.pricefront.money.Money;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.site.Addon;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Plan;
import dev.pricefront.site.TaxBehavior;
import dev.pricefront.site.Usage;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One plan at one step and term, as one visitor can buy it. The page and the checkout both make
 * their {@link Purchase} from this, which is what keeps them equal.
 *
 * @param coupons every discount that the visitor qualifies for; a purchase gets one at most
 */
public record Offer(
    Plan plan,
    String step,
    LocalPrice price,
    List<AddonPrice> addons,
    List<UsagePrice> usage,
    List<CouponSpec> coupons) {

  public record AddonPrice(Addon addon, LocalPrice price) {}

  public record UsagePrice(Usage usage, LocalPrice price) {}

  /** A regional discount. */
  public record Coupon(String id, int percent) {}

  /** {@code addonCounts}: how many of each add-on the buyer asks for, by its id. */
  public Purchase purchase(int quantity, Map<String, Integer> addonCounts) {
    return Purchase.best(this, quantity, addonCounts);
  }

  /** The fewest seats, and only the required add-ons. */
  public Purchase smallest() {
    return purchase(plan.quantities().min(), Map.of());
  }

  public Interval interval() {
    return price.interval();
  }

  public String priceId() {
    return price.id();
  }

  public TaxBehavior tax() {
    return price.tax();
  }

  public Currency currency() {
    return price.tariff().currency();
  }

  /** The amount for one, before any discount. */
  public Money listed() {
    return price.tariff().cost(1);
  }

  /** The first payment for one, without add-ons. */
  public Money unit() {
    return purchase(1, Map.of()).planLine().amount();
  }

  /** The first payment for this many, with the required add-ons. */
  public Money total(int quantity) {
    return purchase(quantity, Map.of()).total();
  }

  public Optional<Coupon> coupon() {
    return coupons.stream()
        .filter(coupon -> coupon.kind() == CouponSpec.Kind.REGIONAL)
        .findAny()
        .map(coupon -> new Coupon(coupon.id(), coupon.percent()));
  }

  /** The regional discount's percentage; 0 for none. */
  public int discount() {
    return coupon().map(Coupon::percent).orElse(0);
  }

  /** Whether there is more to it than a price for each seat and a buy button. */
  public boolean hasOptions() {
    return !addons.isEmpty()
        || !usage.isEmpty()
        || price.tariff().isTiered()
        || plan.url().isPresent();
  }

  public int trialDays() {
    return interval().recurs() ? plan.trialDays() : 0;
  }

  /**
   * Changes whenever an add-on, a rate for usage, a sale or an introductory price does. Empty if
   * there is none of those.
   */
  public String fingerprint() {
    var parts = new ArrayList<String>();
    addons.forEach(
        a -> parts.add(a.price().id() + " " + a.addon().required() + " " + a.addon().quantity()));
    usage.forEach(u -> parts.add(u.price().id()));
    coupons.stream()
        .filter(c -> c.kind() != CouponSpec.Kind.REGIONAL)
        .forEach(c -> parts.add(c.id()));
    return parts.isEmpty() ? "" : Digests.name("", parts.toArray(String[]::new));
  }

  /** A twelfth of a yearly amount: for comparison only, and never charged. */
  public static Money perMonth(Money yearly) {
    return perMonth(yearly, Interval.YEAR);
  }

  /** The same for any term of whole months. */
  public static Money perMonth(Money amount, Interval term) {
    return amount.share(1, term.months(), RoundingMode.HALF_UP);
  }
}
