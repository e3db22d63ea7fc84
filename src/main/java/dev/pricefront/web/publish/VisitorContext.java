package dev.pricefront.web.publish;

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
 * All that a page knows of its visitor. Every part is validated and has few values, so pages can be
 * cached by it and no visitor can grow that cache.
 *
 * @param bareDollar whether "$" will be taken for the US dollar
 * @param unlocked the restricted currencies that the visitor may choose too
 * @param viewedAs the country that a demo's visitor chose to be from
 * @param estimate the rate to their own currency, where they cannot pay in that
 * @param quotable their own currency, where a one-time plan can be quoted in it
 */
public record VisitorContext(
    Locale language,
    Terms terms,
    boolean bareDollar,
    Set<Currency> unlocked,
    Optional<Country> viewedAs,
    Optional<Credit> geoCredit,
    Optional<Rate> estimate,
    Optional<Currency> quotable) {

  public List<Currency> currencies(Catalog catalog) {
    return catalog.currencies().stream()
        .filter(currency -> catalog.isOpen(currency, unlocked))
        .toList();
  }

  VisitorContext on(Terms other, Optional<Rate> rate) {
    return new VisitorContext(
        language, other, bareDollar, unlocked, viewedAs, geoCredit, rate, quotable);
  }
}
