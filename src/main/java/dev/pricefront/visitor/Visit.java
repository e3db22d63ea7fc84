package dev.pricefront.visitor;

import dev.pricefront.money.Country;
import dev.pricefront.site.CurrencyRules;
import java.util.Currency;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What is known of someone before a currency is picked for them.
 *
 * @param proven their country by a trusted source, which may differ from the best guess
 * @param requested the currency in the URL
 * @param remembered the currency in their cookie
 */
public record Visit(
    Optional<Country> country,
    Optional<Country> proven,
    Optional<Currency> requested,
    Optional<Currency> remembered) {

  public enum Reason {
    URL,
    COOKIE,
    ASSIGNED,
    OWN,
    DEFAULT
  }

  public record Choice(Currency currency, Reason reason) {}

  /** Picks the currency to charge. A visitor's own choice beats any guess from their location. */
  public Choice choose(CurrencyRules rules, Set<Currency> offered) {
    Predicate<Currency> open = c -> offered.contains(c) && rules.allows(c, proven);
    return as(Reason.URL, requested.filter(open))
        .or(() -> as(Reason.COOKIE, remembered.filter(open)))
        .or(() -> as(Reason.ASSIGNED, country.map(rules.assigned()::get).filter(open)))
        .or(() -> as(Reason.OWN, country.flatMap(Country::currency).filter(open)))
        .orElseGet(() -> new Choice(rules.fallback(), Reason.DEFAULT));
  }

  private static Optional<Choice> as(Reason reason, Optional<Currency> currency) {
    return currency.map(c -> new Choice(c, reason));
  }
}
