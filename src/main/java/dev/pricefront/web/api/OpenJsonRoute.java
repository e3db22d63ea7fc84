package dev.pricefront.web.api;

import dev.pricefront.money.Country;
import dev.pricefront.money.Currencies;
import dev.pricefront.site.Copy;
import dev.pricefront.visitor.AcceptLanguage;
import dev.pricefront.web.http.FastResponse;
import dev.pricefront.web.http.FastRoute;
import dev.pricefront.web.http.RequestHead;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.pages.VisitorResolver;
import dev.pricefront.web.render.SiteSnapshot;
import dev.pricefront.web.render.Visitor;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.PreEncodedHttpField;

/**
 * A JSON route that needs no key and that any origin may read. Its answer depends on the visitor.
 */
public record OpenJsonRoute(
    String path, VisitorResolver visitors, Function<RequestHead, FastResponse> responder)
    implements FastRoute {
  static final List<HttpField> ANY_ORIGIN =
      List.of(new PreEncodedHttpField(HttpHeader.ACCESS_CONTROL_ALLOW_ORIGIN, "*"));

  public void addTo(Router routes) {
    routes.get(path, exchange -> exchange.send(responder.apply(exchange)));
    routes.allowAnyOrigin(path);
  }

  @Override
  public Optional<FastResponse> tryRespond(RequestHead request) {
    return request.path().equals(path) && !visitors.mightWait(request)
        ? Optional.of(responder.apply(request))
        : Optional.empty();
  }

  /** The visitor with the country, currency and language that the query asks for. */
  static Visitor visitor(RequestHead request, SiteSnapshot snapshot, VisitorResolver visitors) {
    var catalog = snapshot.catalog();
    var usual = visitors.resolve(request, snapshot);
    var country = request.parameter("country", Country::find, "a two-letter country code");
    var currency =
        request.parameter(
            "currency",
            code -> Currencies.find(code).filter(catalog.currencies()::contains),
            "one of the offered currencies");
    var language =
        request.parameter(
            "lang",
            tag ->
                Copy.language(tag)
                    .map(l -> snapshot.languages().bestFor(new AcceptLanguage(List.of(l)))),
            "a language code");

    var visitor = language.map(usual::withLanguage).orElse(usual);
    if (country.isPresent()) {
      // ?country= changes the default currency. It never unlocks a regional discount.
      visitor = visitors.inCountry(country, visitor.provenCountry(), visitor.language(), catalog);
    }
    if (currency.isPresent()) {
      visitor = visitors.withCurrency(visitor, currency.get(), catalog);
    }
    return visitor;
  }
}
