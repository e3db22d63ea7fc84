package dev.pricefront.web.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.Wording;
import dev.pricefront.money.Country;
import dev.pricefront.money.Currencies;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.plumbing.Json;
import dev.pricefront.rates.model.Rate;
import dev.pricefront.site.Copy;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Plan;
import dev.pricefront.visitor.AcceptLanguage;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.FastResponse;
import dev.pricefront.web.http.FastRoute;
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
  private static final List<HttpField> ANY_ORIGIN =
      List.of(new PreEncodedHttpField(HttpHeader.ACCESS_CONTROL_ALLOW_ORIGIN, "*"));

  public void addTo(Router routes) {
    routes.get(PATH, exchange -> exchange.send(respond(exchange)));
  }

  @Override
  public Optional<FastResponse> tryRespond(RequestHead request) {
    return request.path().equals(PATH) && !visitors.mightWait(request)
        ? Optional.of(respond(request))
        : Optional.empty();
  }

  private FastResponse respond(RequestHead request) {
    var snapshot = publisher.live();
    var visitor = visitor(request, snapshot);
    var cache = snapshot.pricingJson();
    var cached = cache.getIfPresent(visitor);
    if (cached != null) {
      return new ReadyResponse(cached, CachePolicy.PRIVATE, ANY_ORIGIN);
    }
    return new UnrenderedResponse(
        () -> cache.get(visitor, missing -> body(missing, snapshot)),
        CachePolicy.PRIVATE,
        ANY_ORIGIN);
  }

  private Visitor visitor(RequestHead request, SiteSnapshot snapshot) {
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

  private static ResponseBody body(Visitor visitor, SiteSnapshot snapshot) {
    var catalog = snapshot.catalog();
    var wording = snapshot.renderer().wording(visitor);
    var json =
        Json.object()
            .put("country", visitor.country().map(Country::code).orElse(null))
            .put("currency", visitor.currency().getCurrencyCode())
            .put("language", visitor.language().toLanguageTag())
            .put("discount_percent", visitor.terms().discount());
    json.set("currencies", Json.tree(visitor.currencies(catalog)));
    json.putArray("plans")
        .addAll(
            catalog.plans().stream().map(plan -> plan(plan, wording, visitor.estimate())).toList());
    return ResponseBody.of("application/json", Json.write(json)).reusable();
  }

  private static ObjectNode plan(Plan plan, Wording wording, Optional<Rate> estimate) {
    var json =
        Json.object()
            .put("id", plan.id())
            .put("kind", EnumNames.of(plan.kind()))
            .put("name", wording.name(plan))
            .put("tagline", wording.tagline(plan).orElse(null))
            .put("highlight", plan.highlight())
            .put("trial_days", plan.trialDays())
            .put("url", plan.url().orElse(null));
    json.set("features", Json.tree(wording.features(plan)));
    json.set("seats", plan.seats().map(Json::tree).orElse(null));
    var offers = wording.catalog().offers(plan, wording.terms());
    json.putArray("prices")
        .addAll(offers.stream().map(offer -> price(offer, wording, estimate)).toList());
    return json;
  }

  private static ObjectNode price(Offer offer, Wording wording, Optional<Rate> estimate) {
    var json =
        Json.object()
            .put("interval", offer.interval().toString())
            .put("price", offer.priceId())
            .put("amount", offer.unit().decimal())
            .put("currency", offer.unit().code())
            .put("text", wording.format().price(offer.unit()))
            .put("list_amount", offer.listed().decimal())
            .put("tax_behavior", offer.tax().toString());
    estimate.ifPresent(
        rate ->
            json.putObject("estimate")
                .put("amount", rate.estimate(offer.unit()).decimal())
                .put("currency", rate.to().getCurrencyCode())
                .put("date", rate.date().toString()));
    if (offer.interval() == Interval.YEAR) {
      json.put("per_month", Offer.perMonth(offer.unit()).decimal());
      wording
          .catalog()
          .saving(offer.plan(), wording.terms())
          .ifPresent(s -> json.put("saving_percent", s.percent()));
    }
    return json;
  }
}
