package dev.pricefront.gateway.stripe.prices;

import static java.util.Objects.requireNonNullElse;

import com.stripe.model.Price;
import dev.pricefront.catalog.ListedPrice;
import dev.pricefront.gateway.stripe.client.StripeUnits;
import dev.pricefront.money.Currencies;
import dev.pricefront.money.Tariff;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.site.TaxBehavior;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a Stripe Price into one that the page can state, or says why it cannot. */
final class PriceMapper {
  private PriceMapper() {}

  /**
   * Why the page cannot show this Price, if it cannot. {@code metered}: whether it is for usage.
   */
  static Optional<String> objection(Price price, boolean metered) {
    var recurring = price.getRecurring();
    if (!Boolean.TRUE.equals(price.getActive())) {
      return Optional.of("is inactive (archived)");
    }
    if (metered != (recurring != null && "metered".equals(recurring.getUsageType()))) {
      return Optional.of(metered ? "is not metered" : "is metered, so it belongs under usage");
    }
    if (price.getCustomUnitAmount() != null) {
      return Optional.of("lets the buyer choose the amount");
    }
    if (price.getTransformQuantity() != null) {
      return Optional.of("is sold in packages");
    }
    if (StripeIntervals.of(price).isEmpty()) {
      return Optional.of(
          "recurs every " + recurring.getIntervalCount() + " " + recurring.getInterval() + "(s)");
    }
    for (var entry : written(price).entrySet()) {
      var tariff = entry.getValue().tariff(entry.getKey(), mode(price));
      if (tariff.isEmpty() || !(metered || tariff.get().isExact())) {
        return Optional.of("has a fractional amount in " + entry.getKey());
      }
    }
    return Optional.empty();
  }

  /** Checkout also refuses an active Price whose Product is archived. */
  static Optional<String> objectionToSelling(Price price, boolean metered) {
    return objection(price, metered)
        .or(
            () ->
                Optional.ofNullable(price.getProductObject())
                    .filter(product -> Boolean.FALSE.equals(product.getActive()))
                    .map(product -> "belongs to the archived Product " + product.getId()));
  }

  static Set<Currency> currencies(Price price) {
    return written(price).keySet();
  }

  static boolean isTiered(Price price) {
    return "tiered".equals(price.getBillingScheme());
  }

  /** For a Price with no {@link #objection}. */
  static ListedPrice listed(Price price) {
    var options = new HashMap<Currency, ListedPrice.Option>();
    written(price)
        .forEach(
            (currency, option) ->
                options.put(
                    currency,
                    new ListedPrice.Option(
                        option.tariff(currency, mode(price)).orElseThrow(), option.tax())));
    return new ListedPrice(
        price.getId(), price.getProduct(), StripeIntervals.of(price).orElseThrow(), options);
  }

  /** A tier as Stripe gives it, in its units. A Price with no tiers counts as having one. */
  private record WrittenTier(
      @Nullable Long upTo,
      @Nullable Long each,
      @Nullable BigDecimal eachDecimal,
      @Nullable Long flat,
      @Nullable BigDecimal flatDecimal) {
    Optional<Tariff.Tier> tier(Currency currency) {
      var flatUnits = units(flat, flatDecimal).stripTrailingZeros();
      if (flatUnits.scale() > 0) {
        return Optional.empty();
      }
      var rate = StripeUnits.major(units(each, eachDecimal), currency);
      return StripeUnits.exact(flatUnits.longValueExact(), currency)
          .map(amount -> new Tariff.Tier(requireNonNullElse(upTo, Tariff.NO_BOUND), rate, amount));
    }

    private static BigDecimal units(@Nullable Long whole, @Nullable BigDecimal decimal) {
      return whole != null
          ? BigDecimal.valueOf(whole)
          : requireNonNullElse(decimal, BigDecimal.ZERO);
    }
  }

  private record Written(List<WrittenTier> tiers, @Nullable String behavior) {
    static Written of(
        @Nullable Long units,
        @Nullable BigDecimal decimal,
        Stream<WrittenTier> tiers,
        @Nullable String behavior) {
      var single = units != null || decimal != null;
      return new Written(
          single ? List.of(new WrittenTier(null, units, decimal, null, null)) : tiers.toList(),
          behavior);
    }

    Optional<Tariff> tariff(Currency currency, Tariff.Mode mode) {
      var read = tiers.stream().flatMap(tier -> tier.tier(currency).stream()).toList();
      return read.isEmpty() || read.size() < tiers.size()
          ? Optional.empty()
          : Optional.of(new Tariff(currency, mode, read));
    }

    TaxBehavior tax() {
      return Optional.ofNullable(behavior)
          .flatMap(word -> EnumNames.find(TaxBehavior.class, word))
          .orElse(TaxBehavior.UNSPECIFIED);
    }
  }

  /** The top-level amount is merged in, since the options may or may not repeat it. */
  private static Map<Currency, Written> written(Price price) {
    var all = new TreeMap<Currency, Written>(Currencies.BY_CODE);
    BiConsumer<String, Written> put =
        (code, option) -> Currencies.find(code).ifPresent(currency -> all.put(currency, option));
    requireNonNullElse(price.getCurrencyOptions(), Map.<String, Price.CurrencyOption>of())
        .forEach(
            (code, o) -> {
              var tiers =
                  Stream.ofNullable(o.getTiers())
                      .flatMap(List::stream)
                      .map(
                          t ->
                              new WrittenTier(
                                  t.getUpTo(),
                                  t.getUnitAmount(),
                                  t.getUnitAmountDecimal(),
                                  t.getFlatAmount(),
                                  t.getFlatAmountDecimal()));
              put.accept(
                  code,
                  Written.of(
                      o.getUnitAmount(), o.getUnitAmountDecimal(), tiers, o.getTaxBehavior()));
            });
    var tiers =
        Stream.ofNullable(price.getTiers())
            .flatMap(List::stream)
            .map(
                t ->
                    new WrittenTier(
                        t.getUpTo(),
                        t.getUnitAmount(),
                        t.getUnitAmountDecimal(),
                        t.getFlatAmount(),
                        t.getFlatAmountDecimal()));
    put.accept(
        price.getCurrency(),
        Written.of(
            price.getUnitAmount(), price.getUnitAmountDecimal(), tiers, price.getTaxBehavior()));
    return all;
  }

  private static Tariff.Mode mode(Price price) {
    if (!isTiered(price)) {
      return Tariff.Mode.PER_UNIT;
    }
    return "volume".equals(price.getTiersMode()) ? Tariff.Mode.VOLUME : Tariff.Mode.GRADUATED;
  }
}
