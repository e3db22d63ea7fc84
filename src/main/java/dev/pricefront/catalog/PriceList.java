package dev.pricefront.catalog;

import static java.util.stream.Collectors.toMap;

import dev.pricefront.money.Money;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Wish;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collection;
import java.util.Currency;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BinaryOperator;

/**
 * What the gateway said at one moment.
 *
 * @param prices by the lookup key or id that {@code pricing.yml} knows them under
 * @param coupons coupon ids by percentage
 */
public record PriceList(
    Map<String, ListedPrice> prices, Map<Integer, String> coupons, Instant fetchedAt) {

  /**
   * What the gateway would hold after {@code apply}, for checks that use no network and for the
   * demo. The file does not give the amounts of existing Prices, so those are samples.
   */
  public static PriceList declaredIn(Pricing pricing) {
    var prices = new HashMap<String, ListedPrice>();
    for (var plan : pricing.plans()) {
      plan.prices()
          .forEach(
              (interval, wish) -> {
                var options = new HashMap<Currency, ListedPrice.Option>();
                for (var amount : amountsOf(wish, interval, pricing)) {
                  var tax = pricing.tax().behavior(amount.currency());
                  options.put(amount.currency(), new ListedPrice.Option(amount, tax));
                }
                var price = new ListedPrice(wish.reference(), interval, options);
                prices.merge(price.id(), price, (a, b) -> wish instanceof Wish.Amounts ? b : a);
              });
    }
    var coupons =
        pricing.discounts().stream().collect(toMap(Pricing.Discount::percent, d -> "sample"));
    return new PriceList(prices, coupons, Instant.EPOCH);
  }

  public boolean saysTheSameAs(PriceList other) {
    return prices.equals(other.prices) && coupons.equals(other.coupons);
  }

  private static Collection<Money> amountsOf(Wish wish, Interval interval, Pricing pricing) {
    if (wish instanceof Wish.Amounts written) {
      return written.amounts().values();
    }
    var dearest = new HashMap<Currency, Money>();
    pricing.written().stream()
        .flatMap(price -> price.amounts().values().stream())
        .forEach(a -> dearest.merge(a.currency(), a, BinaryOperator.maxBy(Money::compareTo)));
    dearest.computeIfAbsent(
        pricing.currencies().fallback(), currency -> Money.of(BigDecimal.valueOf(100), currency));
    var factor =
        switch (interval) {
          case WEEK -> 1;
          case MONTH, QUARTER, HALF_YEAR -> 2 * interval.months();
          case YEAR, TWO_YEARS, THREE_YEARS -> 20 * interval.length().getYears();
          case ONCE -> 3;
        };
    return dearest.values().stream().map(amount -> amount.times(factor)).toList();
  }
}
