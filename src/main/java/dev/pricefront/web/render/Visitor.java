package dev.pricefront.web.render;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.Terms;
import dev.pricefront.money.Country;
import dev.pricefront.rates.model.Rate;
import dev.pricefront.site.Credit;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/**
 * Everything that the site knows of the person behind a request. Every part is validated and has
 * few possible values, so pages can be cached by it and no request can grow that cache.
 *
 * @param country the best guess, which picks the default currency
 * @param provenCountry their country by a trusted source; only this unlocks a regional price
 * @param terms the currency, discount and sales that they get
 * @param bareDollar whether they will read "$" as the US dollar
 * @param unlocked the restricted currencies that they may choose too
 * @param viewedAs the country that they picked in the demo
 * @param geoCredit the attribution that the IP database's licence asks for
 * @param estimate the rate to their own currency, if they cannot pay in it
 * @param quotable their own currency, if a one-time plan can be quoted in it
 */
public record Visitor(
    Locale language,
    Optional<Country> country,
    Optional<Country> provenCountry,
    Terms terms,
    boolean bareDollar,
    Set<Currency> unlocked,
    Optional<Country> viewedAs,
    Optional<Credit> geoCredit,
    Optional<Rate> estimate,
    Optional<Currency> quotable) {

  /** A visitor from nowhere in particular, for a page that is the same for everyone. */
  public static Visitor anonymous(
      Locale language, Terms terms, Optional<Credit> geoCredit, Optional<Rate> estimate) {
    return new Visitor(
        language,
        Optional.empty(),
        Optional.empty(),
        terms,
        false,
        Set.of(),
        Optional.empty(),
        geoCredit,
        estimate,
        Optional.empty());
  }

  public Currency currency() {
    return terms.currency();
  }

  /** The currencies that this visitor may choose from. */
  public List<Currency> currencies(Catalog catalog) {
    return catalog.currencies().stream()
        .filter(currency -> catalog.isOpen(currency, unlocked))
        .toList();
  }

  public Visitor withTerms(Terms other) {
    return new Visitor(
        language,
        country,
        provenCountry,
        other,
        bareDollar,
        unlocked,
        viewedAs,
        geoCredit,
        estimate,
        quotable);
  }

  public Visitor withLanguage(Locale other) {
    return new Visitor(
        other,
        country,
        provenCountry,
        terms,
        bareDollar,
        unlocked,
        viewedAs,
        geoCredit,
        estimate,
        quotable);
  }

  /** For a cache key, so that countries which get the same prices share one cached page. */
  public Visitor withoutCountry() {
    return new Visitor(
        language,
        Optional.empty(),
        Optional.empty(),
        terms,
        bareDollar,
        unlocked,
        viewedAs,
        geoCredit,
        estimate,
        quotable);
  }
}
