package dev.pricefront.web.pages;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.money.Country;
import dev.pricefront.money.Currencies;
import dev.pricefront.rates.Rates;
import dev.pricefront.visitor.CountryLocator;
import dev.pricefront.visitor.Location;
import dev.pricefront.visitor.Visit;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.http.RequestHead;
import dev.pricefront.web.publish.SiteSnapshot;
import dev.pricefront.web.publish.VisitorContext;
import java.util.Currency;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** Works out from a request who is looking. */
public record VisitorResolver(CountryLocator locator, Rates rates, Deployment deployment) {
  static final String CURRENCY_COOKIE = "pricefront_currency";
  public static final String LANGUAGE_COOKIE = "pricefront_lang";
  static final String PLAIN_CURRENCY_COOKIE = "currency";
  private static final String PLAIN_LANGUAGE_COOKIE = "lang";
  static final String COUNTRY_COOKIE = "demo_country";

  /**
   * A visitor as one edition sees them.
   *
   * @param viewedAs the country that they chose in the demo
   */
  public record Visitor(Visit visit, Locale language, Optional<Country> viewedAs) {
    public Visitor speaking(Optional<Locale> other) {
      return new Visitor(visit, other.orElse(language), viewedAs);
    }

    Visitor asking(Optional<Currency> currency) {
      return new Visitor(
          new Visit(visit.country(), visit.proven(), currency, visit.remembered()),
          language,
          viewedAs);
    }

    public Visit.Choice choice(Catalog catalog) {
      return visit.choose(catalog.pricing().currencies(), catalog.currencies());
    }
  }

  /** As they arrive, before anything in the URL is heeded. */
  public Visitor of(RequestHead request, SiteSnapshot snapshot) {
    var caller = request.caller();
    var viewedAs = request.cookie(COUNTRY_COOKIE, Country::find).filter(c -> deployment.isDemo());
    var visit =
        new Visit(
            viewedAs.or(() -> locator.locate(caller).map(Location::country)),
            snapshot.catalog().isRegional() ? locator.prove(caller) : Optional.empty(),
            Optional.empty(),
            remembered(request, CURRENCY_COOKIE, PLAIN_CURRENCY_COOKIE, Currencies::find));
    var language =
        remembered(request, LANGUAGE_COOKIE, PLAIN_LANGUAGE_COOKIE, snapshot.languages()::find)
            .orElseGet(() -> snapshot.languages().bestFor(caller));
    return new Visitor(visit, language, viewedAs);
  }

  /**
   * Earlier versions kept a choice under the plain name. A parent domain may use that name too, so
   * it counts only for a visitor who has no cookie of ours.
   */
  private static <T> Optional<T> remembered(
      RequestHead request, String name, String plainName, Function<String, Optional<T>> parser) {
    return request.cookie(name, parser).or(() -> request.cookie(plainName, parser));
  }

  public VisitorContext visitorContext(Visitor visitor, Catalog catalog) {
    var visit = visitor.visit();
    var currency = visitor.choice(catalog).currency();
    var unlocked = catalog.pricing().currencies().unlockedBy(visit.proven());
    var foreign =
        visit.country().flatMap(Country::currency).filter(own -> !catalog.isOpen(own, unlocked));
    return new VisitorContext(
        visitor.language(),
        catalog.terms(currency, visit.proven()),
        currency.equals(Currencies.USD)
            && visit.country().filter(c -> !c.hasOwnDollar()).isPresent(),
        unlocked,
        visitor.viewedAs(),
        locator.credit(),
        foreign.flatMap(own -> rates.usable(currency, own)),
        foreign.filter(
            own ->
                !catalog.currencies().contains(own)
                    && !deployment.ways().quoting(catalog, own).isEmpty()));
  }
}
