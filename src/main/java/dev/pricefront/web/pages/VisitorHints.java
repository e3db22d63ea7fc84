package dev.pricefront.web.pages;

import dev.pricefront.money.Country;
import java.util.Currency;
import java.util.Locale;
import java.util.Optional;

/**
 * What a request's headers and cookies say of its sender, before any price is worked out.
 *
 * @param country the best guess
 * @param provenCountry by a trusted source; read only on a site with regional prices
 * @param preferred the currency that they chose earlier
 * @param viewedAs the country that they picked in the demo
 */
record VisitorHints(
    Locale language,
    Optional<Country> country,
    Optional<Country> provenCountry,
    Optional<Currency> preferred,
    Optional<Country> viewedAs) {}
