package dev.pricefront.gateway.stripe.importing;

import static java.util.Objects.requireNonNull;

import com.stripe.model.Price;
import dev.pricefront.catalog.ListedPrice;
import dev.pricefront.gateway.stripe.prices.AccountPrices;
import dev.pricefront.money.Tariff;
import dev.pricefront.site.Interval;
import java.util.Currency;

/**
 * A Price that a page can show.
 *
 * @param reference the lookup key or id by which {@code pricing.yml} would name it
 * @param home its default currency
 */
record PriceCandidate(Price price, String reference, Currency home, ListedPrice listed) {
  Interval term() {
    return listed.interval();
  }

  boolean isMetered() {
    return AccountPrices.isMetered(price);
  }

  boolean has(Currency currency) {
    return listed.options().containsKey(currency);
  }

  Tariff tariff(Currency currency) {
    return requireNonNull(listed.options().get(currency)).tariff();
  }
}
