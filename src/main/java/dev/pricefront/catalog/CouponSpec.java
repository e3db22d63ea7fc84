package dev.pricefront.catalog;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;

import dev.pricefront.money.Currencies;
import dev.pricefront.money.Money;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Place;
import dev.pricefront.site.Plan;
import dev.pricefront.site.PriceSlot;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Sale;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The terms of a coupon. A gateway's coupons cannot be changed, so the id of one for a sale or an
 * introductory price is derived from its terms, and other terms make another coupon.
 *
 * @param name the sale's id, or the lookup key of the price that it introduces
 * @param products the Products whose lines it lowers; empty for every line
 * @param percent 0 if it takes off an amount
 */
public record CouponSpec(
    String id,
    Kind kind,
    String name,
    Set<String> products,
    int percent,
    Map<Currency, Money> amountOff,
    Sale.Lifetime lifetime,
    Place place) {

  public enum Kind {
    REGIONAL,
    SALE,
    INTRO
  }

  public static CouponSpec regional(String id, Pricing.Discount discount) {
    return new CouponSpec(
        id,
        Kind.REGIONAL,
        "",
        Set.of(),
        discount.percent(),
        Map.of(),
        Sale.Lifetime.FOREVER,
        discount.place());
  }

  /** Those for the file's sales and introductory prices. {@code prices} is by reference. */
  public static List<CouponSpec> allOf(Pricing pricing, Map<String, ListedPrice> prices) {
    var specs = new ArrayList<CouponSpec>();
    pricing.sales().forEach(sale -> ofSale(sale, pricing, prices).ifPresent(specs::add));
    for (var plan : pricing.plans()) {
      for (var step : plan.steps()) {
        step.intro()
            .keySet()
            .forEach(term -> ofIntro(step, term, pricing, prices).ifPresent(specs::add));
      }
    }
    return specs;
  }

  static Optional<CouponSpec> ofSale(Sale sale, Pricing pricing, Map<String, ListedPrice> prices) {
    var products =
        pricing.slots().stream()
            .filter(
                slot ->
                    slot.product().kind() == PriceSlot.Kind.PLAN
                        && sale.plans().contains(slot.product().id()))
            .flatMap(slot -> Stream.ofNullable(prices.get(slot.wish().reference())))
            .map(ListedPrice::product)
            .collect(toCollection(TreeSet::new));
    if (products.isEmpty()) {
      return Optional.empty();
    }
    var id =
        Digests.name(
            "pricefront_sale_",
            sale.id(),
            sale.percent() + " " + sale.lifetime().months(),
            products.toString());
    return Optional.of(
        new CouponSpec(
            id,
            Kind.SALE,
            sale.id(),
            products,
            sale.percent(),
            Map.of(),
            sale.lifetime(),
            sale.place()));
  }

  /**
   * For one unit. Empty unless the Price has no tiers and is dearer than the introductory price.
   */
  static Optional<CouponSpec> ofIntro(
      Plan.Step step, Interval term, Pricing pricing, Map<String, ListedPrice> prices) {
    var intro = step.intro().get(term);
    var reference = requireNonNull(step.prices().get(term)).reference();
    var regular = prices.get(reference);
    if (intro == null || regular == null) {
      return Optional.empty();
    }
    var off = new TreeMap<Currency, Money>(Currencies.BY_CODE);
    for (var first : intro.amounts().values()) {
      var option = regular.options().get(first.currency());
      if (option != null && !option.tariff().isTiered() && first.compareTo(option.amount()) < 0) {
        off.put(first.currency(), option.amount().minus(first));
      }
    }
    var home = pricing.currencies().fallback();
    if (!off.containsKey(home)) {
      return Optional.empty();
    }
    var id =
        Digests.name(
            "pricefront_intro_", regular.product(), home.toString(), off.values().toString());
    return Optional.of(
        new CouponSpec(
            id,
            Kind.INTRO,
            reference,
            Set.of(regular.product()),
            0,
            off,
            Sale.Lifetime.ONCE,
            intro.place()));
  }

  public boolean covers(LocalPrice price) {
    return products.isEmpty() || products.contains(price.product());
  }

  /** A coupon takes its amount off once, so each number of seats needs a coupon of its own. */
  public CouponSpec forUnits(int count) {
    if (amountOff.isEmpty() || count == 1) {
      return this;
    }
    var off = new TreeMap<Currency, Money>(Currencies.BY_CODE);
    amountOff.forEach((currency, amount) -> off.put(currency, amount.times(count)));
    return new CouponSpec(id + "_x" + count, kind, name, products, 0, off, lifetime, place);
  }
}
