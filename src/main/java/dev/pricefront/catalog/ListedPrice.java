package dev.pricefront.catalog;

import static java.util.Objects.requireNonNull;

import dev.pricefront.money.Money;
import dev.pricefront.money.Tariff;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.TaxBehavior;
import dev.pricefront.site.Wish;
import java.util.Currency;
import java.util.HashMap;
import java.util.Map;

/**
 * A Price as the gateway holds it: one id, and a tariff in each of its currencies.
 *
 * @param product the id of its Product, which is what a coupon can be limited to
 */
public record ListedPrice(
    String id, String product, Interval interval, Map<Currency, Option> options) {

  public record Option(Tariff tariff, TaxBehavior tax) {
    /** What one unit costs. */
    public Money amount() {
      return tariff.cost(1);
    }
  }

  /** The Price that {@code apply} would make of these amounts. */
  public static ListedPrice declared(
      Wish.Amounts written, String product, Interval interval, Pricing.Tax tax) {
    var options = new HashMap<Currency, Option>();
    written
        .tariffs()
        .forEach(
            (currency, tariff) ->
                options.put(currency, new Option(tariff, tax.behavior(currency))));
    return new ListedPrice(written.reference(), product, interval, options);
  }

  LocalPrice in(Currency currency) {
    var option = requireNonNull(options.get(currency));
    return new LocalPrice(id, product, interval, option.tariff(), option.tax());
  }
}
