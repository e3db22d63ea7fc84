package dev.pricefront.catalog.feed;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.pricefront.catalog.ListedPrice;
import dev.pricefront.catalog.PriceList;
import dev.pricefront.money.Money;
import dev.pricefront.money.Tariff;
import dev.pricefront.site.Interval;
import dev.pricefront.site.TaxBehavior;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A {@link PriceList} as it is stored. Later releases must go on reading this shape, and a nullable
 * field is one that an older file lacks.
 */
record SavedPrices(
    Instant fetchedAt,
    List<Row> amounts,
    Map<Integer, String> coupons,
    @Nullable Set<String> offerCoupons) {

  /** {@code minor}: what one unit costs, which is all there is to know if there are no tiers. */
  record Row(
      String reference,
      String id,
      @Nullable String product,
      Interval interval,
      Currency currency,
      long minor,
      TaxBehavior tax,
      Tariff.@Nullable Mode mode,
      @Nullable List<Tier> tiers) {

    Tariff tariff() {
      if (mode == null || tiers == null) {
        return Tariff.perUnit(new Money(minor, currency).major(), currency);
      }
      return new Tariff(
          currency,
          mode,
          tiers.stream()
              .map(t -> new Tariff.Tier(t.upTo(), t.each(), new Money(t.flat(), currency)))
              .toList());
    }
  }

  record Tier(long upTo, BigDecimal each, long flat) {}

  static SavedPrices of(PriceList list) {
    var rows = new ArrayList<Row>();
    list.prices()
        .forEach(
            (reference, price) ->
                price
                    .options()
                    .values()
                    .forEach(option -> rows.add(row(reference, price, option))));
    return new SavedPrices(list.fetchedAt(), rows, list.coupons(), list.offerCoupons());
  }

  PriceList toList() {
    var prices = new HashMap<String, ListedPrice>();
    for (var row : amounts) {
      var product = requireNonNullElse(row.product(), row.id());
      prices
          .computeIfAbsent(
              row.reference(),
              r -> new ListedPrice(row.id(), product, row.interval(), new HashMap<>()))
          .options()
          .put(row.currency(), new ListedPrice.Option(row.tariff(), row.tax()));
    }
    return new PriceList(
        prices,
        Map.copyOf(coupons),
        Set.copyOf(requireNonNullElse(offerCoupons, Set.of())),
        requireNonNull(fetchedAt),
        0);
  }

  private static Row row(String reference, ListedPrice price, ListedPrice.Option option) {
    var tariff = option.tariff();
    var tiers =
        tariff.tiers().stream().map(t -> new Tier(t.upTo(), t.each(), t.flat().minor())).toList();
    return new Row(
        reference,
        price.id(),
        price.product(),
        price.interval(),
        tariff.currency(),
        option.amount().minor(),
        option.tax(),
        tariff.mode(),
        tiers);
  }
}
