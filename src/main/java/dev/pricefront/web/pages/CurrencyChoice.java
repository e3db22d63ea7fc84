package dev.pricefront.web.pages;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.money.Country;
import java.util.Currency;
import java.util.Optional;
import java.util.function.Predicate;

/** The currency that a visitor is charged in, and the rule that picked it. */
public record CurrencyChoice(Currency currency, Reason reason) {
  public enum Reason {
    /** The visitor asked for it. */
    PREFERRED,
    /** {@code currency.countries} in pricing.yml gives it to their country. */
    ASSIGNED,
    /** It is their country's own currency. */
    OWN,
    DEFAULT
  }

  /**
   * A visitor's own preference beats any guess from their location. A restricted currency is picked
   * only if {@code provenCountry} unlocks it.
   */
  public static CurrencyChoice of(
      Catalog catalog,
      Optional<Country> country,
      Optional<Country> provenCountry,
      Optional<Currency> preferred) {
    var rules = catalog.pricing().currencies();
    Predicate<Currency> allowed =
        currency ->
            catalog.currencies().contains(currency) && rules.allows(currency, provenCountry);
    return because(Reason.PREFERRED, preferred.filter(allowed))
        .or(() -> because(Reason.ASSIGNED, country.map(rules.assigned()::get).filter(allowed)))
        .or(() -> because(Reason.OWN, country.flatMap(Country::currency).filter(allowed)))
        .orElseGet(() -> new CurrencyChoice(rules.fallback(), Reason.DEFAULT));
  }

  private static Optional<CurrencyChoice> because(Reason reason, Optional<Currency> currency) {
    return currency.map(picked -> new CurrencyChoice(picked, reason));
  }
}
