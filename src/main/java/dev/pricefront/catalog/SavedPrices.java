package dev.pricefront.catalog;

import static java.util.Objects.requireNonNull;

import dev.pricefront.money.Money;
import dev.pricefront.site.Interval;
import dev.pricefront.site.TaxBehavior;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A {@link PriceList} as it is stored. Later releases must go on reading this shape. */
record SavedPrices(Instant fetchedAt, List<Row> amounts, Map<Integer, String> coupons) {
  record Row(
      String reference,
      String id,
      Interval interval,
      Currency currency,
      long minor,
      TaxBehavior tax) {}

  static SavedPrices of(PriceList list) {
    var rows = new ArrayList<Row>();
    list.prices()
        .forEach(
            (reference, price) ->
                price
                    .options()
                    .forEach(
                        (currency, option) ->
                            rows.add(
                                new Row(
                                    reference,
                                    price.id(),
                                    price.interval(),
                                    currency,
                                    option.amount().minor(),
                                    option.tax()))));
    return new SavedPrices(list.fetchedAt(), rows, list.coupons());
  }

  PriceList toList() {
    var prices = new HashMap<String, ListedPrice>();
    for (var row : amounts) {
      prices
          .computeIfAbsent(
              row.reference(), r -> new ListedPrice(row.id(), row.interval(), new HashMap<>()))
          .options()
          .put(
              row.currency(),
              new ListedPrice.Option(new Money(row.minor(), row.currency()), row.tax()));
    }
    return new PriceList(prices, Map.copyOf(coupons), requireNonNull(fetchedAt));
  }
}
