package dev.pricefront.web;

import dev.pricefront.catalog.Terms;
import dev.pricefront.money.Country;
import dev.pricefront.rates.Rate;
import dev.pricefront.site.Credit;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * All that a page knows of its visitor. Every part is validated and has few values, so pages can be
 * cached by it and no visitor can grow that cache.
 *
 * @param bareDollar whether "$" will be taken for the US dollar
 * @param currencies those that the visitor may choose from
 * @param viewedAs the country that a demo's visitor chose to be from
 * @param estimate the rate to their own currency, where they cannot pay in that
 */
record Viewpoint(
    Locale language,
    Terms terms,
    boolean bareDollar,
    List<Currency> currencies,
    Optional<Country> viewedAs,
    Optional<Credit> geoCredit,
    Optional<Rate> estimate) {

  Viewpoint on(Terms other, Optional<Rate> rate) {
    return new Viewpoint(language, other, bareDollar, currencies, viewedAs, geoCredit, rate);
  }
}
