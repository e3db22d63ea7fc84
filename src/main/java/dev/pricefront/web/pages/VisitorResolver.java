package dev.pricefront.web.pages;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.Terms;
import dev.pricefront.money.Country;
import dev.pricefront.money.Currencies;
import dev.pricefront.orders.account.Account;
import dev.pricefront.rates.Rates;
import dev.pricefront.visitor.CountryLocator;
import dev.pricefront.visitor.Location;
import dev.pricefront.web.http.Cookies;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.http.RequestHead;
import dev.pricefront.web.render.SiteSnapshot;
import dev.pricefront.web.render.Visitor;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.jetty.http.HttpField;

/** Turns a request into a {@link Visitor}. */
public record VisitorResolver(
    CountryLocator locator, Rates rates, Deployment deployment, Clock clock) {
  static final String CURRENCY_COOKIE = "pricefront_currency";
  private static final String LANGUAGE_COOKIE = "pricefront_lang";
  static final String OLD_CURRENCY_COOKIE = "currency";
  private static final String OLD_LANGUAGE_COOKIE = "lang";
  static final String COUNTRY_COOKIE = "demo_country";

  /**
   * What a request's headers and cookies say of its sender, before any price is worked out.
   *
   * @param country the best guess
   * @param provenCountry by a trusted source; read only on a site with regional prices
   * @param preferred the currency that they chose earlier
   * @param viewedAs the country that they picked in the demo
   */
  private record Hints(
      Locale language,
      Optional<Country> country,
      Optional<Country> provenCountry,
      Optional<Currency> preferred,
      Optional<Country> viewedAs) {}

  /** From the request's headers and cookies. Nothing in its URL is read. */
  public Visitor resolve(RequestHead request, SiteSnapshot snapshot) {
    var catalog = snapshot.catalog();
    var languages = snapshot.languages();
    var base = request.base();
    var viewedAs =
        deployment.isDemo()
            ? request.cookie(Cookies.name(COUNTRY_COOKIE, base), Country::find)
            : Optional.<Country>empty();
    var country = viewedAs.or(() -> locator.locate(request).map(Location::country));
    var proven = catalog.isRegional() ? locator.prove(request) : Optional.<Country>empty();
    var currency = cookie(request, CURRENCY_COOKIE, OLD_CURRENCY_COOKIE, Currencies::find);
    var language =
        cookie(request, LANGUAGE_COOKIE, OLD_LANGUAGE_COOKIE, languages::find)
            .orElseGet(() -> languages.bestFor(request));
    return resolve(new Hints(language, country, proven, currency, viewedAs), catalog);
  }

  /** The same, but in the language with this tag if the site has it. */
  public Visitor resolve(RequestHead request, SiteSnapshot snapshot, Optional<String> languageTag) {
    var visitor = resolve(request, snapshot);
    return languageTag
        .flatMap(snapshot.languages()::find)
        .map(visitor::withLanguage)
        .orElse(visitor);
  }

  /** Whether {@link #resolve} could have to wait for an outside service. */
  public boolean mightWait(RequestHead request) {
    return locator.mightWait(request);
  }

  /** A visitor with no cookies in a given country, for the admin's preview and the API. */
  public Visitor inCountry(
      Optional<Country> country, Optional<Country> proven, Locale language, Catalog catalog) {
    return resolve(
        new Hints(language, country, proven, Optional.empty(), Optional.empty()), catalog);
  }

  /** The visitor with another currency, or unchanged if they may not pay in that one. */
  public Visitor withCurrency(Visitor visitor, Currency currency, Catalog catalog) {
    if (currency.equals(visitor.currency()) || !catalog.isOpen(currency, visitor.unlocked())) {
      return visitor;
    }
    return resolve(hintsOf(visitor, currency), catalog);
  }

  /** The visitor with the sale that this code opens, if it is running. */
  public Visitor withCode(Visitor visitor, String code, Catalog catalog) {
    return code.isEmpty()
        ? visitor
        : visitor.withTerms(terms(catalog, visitor.currency(), visitor.provenCountry(), code));
  }

  /**
   * The same for a signed-in user: in their billing currency, with the offers that are open to
   * them.
   */
  Visitor withAccount(Visitor visitor, Account account, String code, Catalog catalog) {
    var currency = account.billingCurrency(catalog, visitor.unlocked()).orElse(visitor.currency());
    var terms =
        terms(catalog, currency, visitor.provenCountry(), code)
            .withEligibility(account.eligibility(catalog));
    return paying(currency, hintsOf(visitor, currency), catalog).withTerms(terms);
  }

  /** Cookies for the language and currency that differ from what the visitor usually gets. */
  public List<HttpField> cookiesToRemember(Visitor usual, Visitor chosen) {
    var cookies = new ArrayList<HttpField>();
    if (!chosen.currency().equals(usual.currency())) {
      cookies.add(
          Cookies.set(CURRENCY_COOKIE, chosen.currency().getCurrencyCode(), deployment.url()));
    }
    if (!chosen.language().equals(usual.language())) {
      cookies.add(
          Cookies.set(LANGUAGE_COOKIE, chosen.language().toLanguageTag(), deployment.url()));
    }
    return cookies;
  }

  /** The visitor of a page whose path names both language and currency. */
  Visitor anonymous(Locale language, Currency currency, Catalog catalog) {
    return Visitor.anonymous(
        language,
        terms(catalog, currency, Optional.empty(), ""),
        locator.credit(),
        Optional.empty());
  }

  private Visitor resolve(Hints hints, Catalog catalog) {
    var choice =
        CurrencyChoice.of(catalog, hints.country(), hints.provenCountry(), hints.preferred());
    return paying(choice.currency(), hints, catalog);
  }

  private static Hints hintsOf(Visitor visitor, Currency preferred) {
    return new Hints(
        visitor.language(),
        visitor.country(),
        visitor.provenCountry(),
        Optional.of(preferred),
        visitor.viewedAs());
  }

  private Visitor paying(Currency currency, Hints hints, Catalog catalog) {
    var country = hints.country();
    var proven = hints.provenCountry();
    var unlocked = catalog.pricing().currencies().unlockedBy(proven);
    var notOffered =
        country.flatMap(Country::currency).filter(own -> !catalog.isOpen(own, unlocked));
    return new Visitor(
        hints.language(),
        country,
        proven,
        terms(catalog, currency, proven, ""),
        currency.equals(Currencies.USD) && country.filter(c -> !c.hasOwnDollar()).isPresent(),
        unlocked,
        hints.viewedAs(),
        locator.credit(),
        notOffered.flatMap(own -> rates.usable(currency, own)),
        notOffered.filter(own -> canQuote(own, catalog)));
  }

  private Terms terms(Catalog catalog, Currency currency, Optional<Country> proven, String code) {
    return catalog.terms(currency, proven, clock.instant(), code);
  }

  private boolean canQuote(Currency currency, Catalog catalog) {
    return !catalog.currencies().contains(currency)
        && !deployment.availability().quoting(catalog, currency).isEmpty();
  }

  /**
   * Earlier versions used cookie names with no prefix. A parent domain may use those names too, so
   * they count only for a visitor who has no cookie with the new name, and never under a path.
   */
  private static <T> Optional<T> cookie(
      RequestHead request, String name, String oldName, Function<String, Optional<T>> parser) {
    var base = request.base();
    var own = request.cookie(Cookies.name(name, base), parser);
    return base.isRoot() ? own.or(() -> request.cookie(oldName, parser)) : own;
  }
}
