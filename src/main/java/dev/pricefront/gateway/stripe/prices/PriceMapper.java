package dev.pricefront.gateway.stripe.prices;

import static java.util.Objects.requireNonNullElse;

import com.stripe.model.Price;
import dev.pricefront.catalog.ListedPrice;
import dev.pricefront.gateway.stripe.client.StripeUnits;
import dev.pricefront.money.Currencies;
import dev.pricefront.money.Money;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.site.Interval;
import dev.pricefront.site.TaxBehavior;
import java.util.Currency;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Turns a Stripe Price into one that the page can state, or says why it cannot. */
final class PriceMapper {
  private PriceMapper() {}

  /** Why the page cannot show this Price as one amount for each interval, if it cannot. */
  static Optional<String> objection(Price price) {
    var recurring = price.getRecurring();
    if (!Boolean.TRUE.equals(price.getActive())) {
      return Optional.of("is inactive (archived)");
    }
    if (recurring != null && "metered".equals(recurring.getUsageType())) {
      return Optional.of("is metered");
    }
    if ("tiered".equals(price.getBillingScheme())) {
      return Optional.of("is tiered");
    }
    if (price.getCustomUnitAmount() != null) {
      return Optional.of("lets the buyer choose the amount");
    }
    if (price.getTransformQuantity() != null) {
      return Optional.of("is sold in packages");
    }
    if (interval(price).isEmpty()) {
      return Optional.of(
          "recurs every " + recurring.getIntervalCount() + " " + recurring.getInterval() + "(s)");
    }
    return written(price).entrySet().stream()
        .filter(entry -> entry.getValue().amount(entry.getKey()).isEmpty())
        .map(entry -> "has a fractional amount in " + entry.getKey())
        .findFirst();
  }

  /** Checkout also refuses an active Price whose Product is archived. */
  static Optional<String> objectionToSelling(Price price) {
    return objection(price)
        .or(
            () ->
                Optional.ofNullable(price.getProductObject())
                    .filter(product -> Boolean.FALSE.equals(product.getActive()))
                    .map(product -> "belongs to the archived Product " + product.getId()));
  }

  static Set<Currency> currencies(Price price) {
    return written(price).keySet();
  }

  /** For a Price with no {@link #objection}. */
  static ListedPrice listed(Price price) {
    var options = new HashMap<Currency, ListedPrice.Option>();
    written(price)
        .forEach(
            (currency, option) ->
                options.put(
                    currency,
                    new ListedPrice.Option(option.amount(currency).orElseThrow(), option.tax())));
    return new ListedPrice(price.getId(), interval(price).orElseThrow(), options);
  }

  private record Written(@Nullable Long units, @Nullable String behavior) {
    Optional<Money> amount(Currency currency) {
      return Optional.ofNullable(units).flatMap(n -> StripeUnits.exact(n, currency));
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
    if (price.getCurrencyOptions() != null) {
      price
          .getCurrencyOptions()
          .forEach(
              (code, o) -> put.accept(code, new Written(o.getUnitAmount(), o.getTaxBehavior())));
    }
    put.accept(price.getCurrency(), new Written(price.getUnitAmount(), price.getTaxBehavior()));
    return all;
  }

  private static Optional<Interval> interval(Price price) {
    var recurring = price.getRecurring();
    if (recurring == null) {
      return Optional.of(Interval.ONCE);
    }
    return switch (requireNonNullElse(recurring.getIntervalCount(), 1L) + recurring.getInterval()) {
      case "1month" -> Optional.of(Interval.MONTH);
      case "1year", "12month" -> Optional.of(Interval.YEAR);
      default -> Optional.empty();
    };
  }
}
