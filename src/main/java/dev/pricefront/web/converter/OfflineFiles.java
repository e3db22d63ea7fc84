package dev.pricefront.web.converter;

import static java.util.Objects.requireNonNull;

import dev.pricefront.money.TypedAmount;
import dev.pricefront.plumbing.Json;
import dev.pricefront.rates.Rates;
import dev.pricefront.rates.provider.RateProviders;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.ResponseBody;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.pages.VisitorResolver;
import dev.pricefront.web.publish.SitePublisher;

/** What a browser needs to install the converter and use it offline. */
record OfflineFiles(SitePublisher publisher, VisitorResolver visitors, Rates rates) {
  void worker(HttpExchange exchange) {
    publisher.live().assets().serve(exchange, "converter-worker.js");
  }

  /**
   * The rates for offline use. This is a bulk download, so it has only those that may be
   * redistributed.
   */
  void table(HttpExchange exchange) {
    var table = rates.table().orElseThrow(HttpError::notFound);
    var json = Json.object();
    for (var currency : table.currencies()) {
      var entry = requireNonNull(table.entries().get(currency));
      if (RateProviders.isRedistributable(entry.source(), rates.settings())) {
        json.putObject(currency.getCurrencyCode())
            .put("rate", entry.value().toPlainString())
            .put("date", entry.date().toString())
            .put("decimals", currency.getDefaultFractionDigits())
            .set("signs", Json.tree(TypedAmount.signs(currency)));
      }
    }
    exchange.sendJson(200, json, CachePolicy.SHARED);
  }

  void manifest(HttpExchange exchange) {
    var snapshot = publisher.live();
    var visitor = visitors.resolve(exchange, snapshot, exchange.query("lang"));
    var wording = snapshot.renderer().wording(visitor);
    var path = exchange.base().to(Router.CONVERTER);
    var json =
        Json.object()
            .put("id", path)
            .put("name", wording.text("ui.converter.title"))
            .put("short_name", wording.text("ui.converter.short_title"))
            .put("start_url", path)
            .put("scope", path)
            .put("display", "standalone");
    json.putArray("icons")
        .addObject()
        .put("src", exchange.base().to(snapshot.assets().url("icon.png")))
        .put("sizes", "512x512")
        .put("type", "image/png");
    exchange.send(
        200, ResponseBody.of("application/manifest+json", Json.write(json)), CachePolicy.PRIVATE);
  }
}
