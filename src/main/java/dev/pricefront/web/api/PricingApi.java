package dev.pricefront.web.api;

import dev.pricefront.catalog.Choices;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.FastResponse;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.ReadyResponse;
import dev.pricefront.web.http.RequestHead;
import dev.pricefront.web.http.ResponseBody;
import dev.pricefront.web.http.UnrenderedResponse;
import dev.pricefront.web.pages.VisitorResolver;
import dev.pricefront.web.publish.SitePublisher;
import dev.pricefront.web.render.SiteSnapshot;

/** {@code GET /api/pricing}: the page's prices as JSON. */
public record PricingApi(SitePublisher publisher, VisitorResolver visitors) {

  public OpenJsonRoute route() {
    return new OpenJsonRoute("/api/pricing", visitors, this::respond);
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
        visitors.withCode(
            OpenJsonRoute.visitor(request, snapshot, visitors), choices.code(), snapshot.catalog());
    var key = new SiteSnapshot.JsonKey(visitor, choices);
    var cache = snapshot.pricingJson();
    var cached = cache.getIfPresent(key);
    if (cached != null) {
      return new ReadyResponse(cached, CachePolicy.PRIVATE, OpenJsonRoute.ANY_ORIGIN);
    }
    return new UnrenderedResponse(
        () ->
            choices.isCommon()
                ? cache.get(key, missing -> body(key, snapshot).reusable())
                : body(key, snapshot),
        CachePolicy.PRIVATE,
        OpenJsonRoute.ANY_ORIGIN);
  }

  private static ResponseBody body(SiteSnapshot.JsonKey key, SiteSnapshot snapshot) {
    var json =
        new PricingJson(key.visitor(), key.choices(), snapshot.renderer().wording(key.visitor()))
            .build();
    return ResponseBody.of("application/json", Json.write(json));
  }
}
