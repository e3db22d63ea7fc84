package dev.pricefront.site;

import static java.util.stream.Collectors.toUnmodifiableSet;

import dev.pricefront.money.Country;
import java.util.Currency;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Which currency belongs to which country.
 *
 * @param restricted currencies that only their own countries may pay in
 */
public record CurrencyRules(
    Currency fallback, Map<Country, Currency> assigned, Set<Currency> restricted) {

  /**
   * Whether a visitor may pay in this currency. {@code proven} is their trusted location, if any.
   */
  public boolean allows(Currency currency, Optional<Country> proven) {
    return !restricted.contains(currency) || unlockedBy(proven).contains(currency);
  }

  /** The restricted currencies that belong to this country. */
  public Set<Currency> unlockedBy(Optional<Country> proven) {
    if (proven.isEmpty() || restricted.isEmpty()) {
      return Set.of();
    }
    return Stream.concat(proven.map(assigned::get).stream(), proven.get().currency().stream())
        .filter(restricted::contains)
        .collect(toUnmodifiableSet());
  }
}
