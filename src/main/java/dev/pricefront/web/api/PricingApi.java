package dev.pricefront.web.api;

import dev.pricefront.catalog.Choices;
import dev.pricefront.money.Country;
import dev.pricefront.money.Currencies;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.site.Copy;
import dev.pricefront.visitor.AcceptLanguage;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.FastResponse;
import dev.pricefront.web.http.FastRoute;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.ReadyResponse;
import dev.pricefront.web.http.RequestHead;
import dev.pricefront.web.http.ResponseBody;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.http.UnrenderedResponse;
import dev.pricefront.web.pages.VisitorResolver;
import dev.pricefront.web.publish.SitePublisher;
import dev.pricefront.web.publish.SiteSnapshot;
import dev.pricefront.web.publish.Visitor;
import java.util.List;
import java.util.Optional;
import org.eclipse.jetty.http.HttpField;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.PreEncodedHttpField;

/** {@code GET /api/pricing}: the page's prices as JSON. */
public record PricingApi(SitePublisher publisher, VisitorResolver visitors) implements FastRoute {
  private static final String PATH = "/api/pricing";
  static final List<HttpField> ANY_ORIGIN =
      List.of(new PreEncodedHttpField(HttpHeader.ACCESS_CONTROL_ALLOW_ORIGIN, "*"));

  public void addTo(Router routes) {
    routes.get(PATH, exchange -> exchange.send(respond(exchange)));
    routes.allowAnyOrigin(PATH);
  }

  @Override
  public Optional<FastResponse> tryRespond(RequestHead request) {
    return request.path().equals(PATH) && !visitors.mightWait(request)
        ? Optional.of(respond(request))
        : Optional.empty();
  }

  private FastResponse respond(RequestHead request) {
    var snapshot = publisher.live();
    var choices = Choices.read(request.queryParameters(), snapshot.catalog().pricing());
    choices
        .unknown()
        .ifPresent(
            name -> {
              throw new HttpError(
                  400, "The value of " + Spelling.quote(name) + " is not on offer.");
            });
    var visitor =
        visitors.withCode(visitor(request, snapshot, visitors), choices.code(), snapshot.catalog());
    var key = new SiteSnapshot.JsonKey(visitor, choices);
    var cache = snapshot.pricingJson();
    var cached = cache.getIfPresent(key);
    if (cached != null) {
      return new ReadyResponse(cached, CachePolicy.PRIVATE, ANY_ORIGIN);
    }
    return new UnrenderedResponse(
        () ->
            choices.isCommon()
                ? cache.get(key, missing -> body(key, snapshot).reusable())
                : body(key, snapshot),
        CachePolicy.PRIVATE,
        ANY_ORIGIN);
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

  private static ResponseBody body(SiteSnapshot.JsonKey key, SiteSnapshot snapshot) {
    var json =
        new PricingJson(key.visitor(), key.choices(), snapshot.renderer().wording(key.visitor()))
            .build();
    return ResponseBody.of("application/json", Json.write(json));
  }
}
