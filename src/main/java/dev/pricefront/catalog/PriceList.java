package dev.pricefront.catalog;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.pricefront.money.Money;
import dev.pricefront.money.Tariff;
import dev.pricefront.site.PriceSlot;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Wish;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Currency;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;

/**
 * What the gateway said at one moment.
 *
 * @param prices by the lookup key or id that {@code pricing.yml} knows them under
 * @param coupons the ids of the regional discounts' coupons, by percentage
 * @param offerCoupons the ids of those coupons for sales and introductory prices that it has
 * @param reads how many requests it took
 */
public record PriceList(
    Map<String, ListedPrice> prices,
    Map<Integer, String> coupons,
    Set<String> offerCoupons,
    Instant fetchedAt,
    int reads) {

  /**
   * What the gateway would hold after {@code apply}, for checks that use no network and for the
   * demo. The file does not give the amounts of existing Prices, so those are samples.
   */
  public static PriceList declaredIn(Pricing pricing) {
    var prices = new HashMap<String, ListedPrice>();
    for (var slot : pricing.slots()) {
      var written = slot.wish() instanceof Wish.Amounts amounts ? amounts : sample(slot, pricing);
      var product = slot.product().kind() + " " + slot.product();
      var price = ListedPrice.declared(written, product, slot.interval(), pricing.tax());
      prices.merge(price.id(), price, (a, b) -> slot.wish() instanceof Wish.Amounts ? b : a);
    }
    var coupons =
        pricing.discounts().stream().collect(toMap(Pricing.Discount::percent, d -> "sample"));
    var offerCoupons =
        CouponSpec.allOf(pricing, prices).stream().map(CouponSpec::id).collect(toSet());
    return new PriceList(prices, coupons, offerCoupons, Instant.EPOCH, 0);
  }

  /** As {@link #declaredIn}, but with this list's real amounts in place of the samples. */
  public PriceList afterApplying(Pricing pricing) {
    var declared = declaredIn(pricing);
    var merged = new HashMap<>(declared.prices);
    pricing.wishes().stream()
        .filter(wish -> wish instanceof Wish.Existing && prices.containsKey(wish.reference()))
        .forEach(wish -> merged.put(wish.reference(), prices.get(wish.reference())));
    var wanted = CouponSpec.allOf(pricing, merged).stream().map(CouponSpec::id).collect(toSet());
    return new PriceList(merged, declared.coupons, wanted, fetchedAt, 0);
  }

  public boolean saysTheSameAs(PriceList other) {
    return prices.equals(other.prices)
        && coupons.equals(other.coupons)
        && offerCoupons.equals(other.offerCoupons);
  }

  private static Wish.Amounts sample(PriceSlot slot, Pricing pricing) {
    var dearest = new HashMap<Currency, Money>();
    pricing.written().stream()
        .flatMap(price -> price.amounts().values().stream())
        .forEach(a -> dearest.merge(a.currency(), a, BinaryOperator.maxBy(Money::compareTo)));
    dearest.computeIfAbsent(
        pricing.currencies().fallback(), currency -> Money.of(BigDecimal.valueOf(100), currency));
    var interval = slot.interval();
    var factor =
        switch (interval) {
          case WEEK -> 1;
          case MONTH, QUARTER, HALF_YEAR -> 2 * interval.months();
          case YEAR, TWO_YEARS, THREE_YEARS -> 20 * interval.length().getYears();
          case ONCE -> 3;
        };
    var tariffs = new HashMap<Currency, Tariff>();
    dearest.forEach(
        (currency, amount) ->
            tariffs.put(currency, Tariff.perUnit(amount.times(factor).major(), currency)));
    return new Wish.Amounts(slot.wish().reference(), slot.wish().place(), tariffs, Map.of());
  }
}
