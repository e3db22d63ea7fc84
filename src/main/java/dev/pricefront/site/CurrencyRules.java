package dev.pricefront.site;

import dev.pricefront.money.Country;
import java.util.Currency;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Which currency belongs to which country.
 *
 * @param restricted currencies that only their own countries may pay in
 */
public record CurrencyRules(
    Currency fallback, Map<Country, Currency> assigned, Set<Currency> restricted) {

  /** Whether someone proven to be in this country, or nowhere, may pay in this currency. */
  public boolean allows(Currency currency, Optional<Country> proven) {
    return !restricted.contains(currency)
        || proven.map(assigned::get).filter(currency::equals).isPresent()
        || proven.flatMap(Country::currency).filter(currency::equals).isPresent();
  }
}
