package dev.pricefront.web.api;

import dev.pricefront.plumbing.Json;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.FastResponse;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.RequestHead;
import dev.pricefront.web.http.ResponseBody;
import dev.pricefront.web.http.UnrenderedResponse;
import dev.pricefront.web.pages.VisitorResolver;
import dev.pricefront.web.publish.SitePublisher;
import java.util.List;

/**
 * {@code GET /api/placeholders?names=pro.month,team.year}: single prices for another site's
 * sentences.
 */
public record PlaceholdersApi(SitePublisher publisher, VisitorResolver visitors) {
  private static final int MAX_NAMES = 100;

  public OpenJsonRoute route() {
    return new OpenJsonRoute("/api/placeholders", visitors, this::respond);
  }

  private FastResponse respond(RequestHead request) {
    var names =
        List.of(
            request
                .query("names")
                .orElseThrow(() -> new HttpError(400, "names is required."))
                .split(",", 0));
    if (names.size() > MAX_NAMES) {
      throw new HttpError(400, "Ask for at most " + MAX_NAMES + " names at once.");
    }
    var snapshot = publisher.live();
    var visitor = OpenJsonRoute.visitor(request, snapshot, visitors);
    return new UnrenderedResponse(
        () -> {
          var wording = snapshot.renderer().wording(visitor);
          var json = Json.object().put("currency", visitor.currency().getCurrencyCode());
          var texts = json.putObject("texts");
          names.forEach(name -> texts.put(name, wording.placeholder(name).orElse(null)));
          return ResponseBody.of("application/json", Json.write(json));
        },
        CachePolicy.PRIVATE,
        OpenJsonRoute.ANY_ORIGIN);
  }
}
