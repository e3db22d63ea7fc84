package dev.pricefront.web.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.plumbing.Fault;
import dev.pricefront.rates.Rates;
import dev.pricefront.rates.provider.Providers;
import dev.pricefront.web.http.ApiKey;
import dev.pricefront.web.http.Caching;
import dev.pricefront.web.http.Exchange;
import dev.pricefront.web.http.RateLimit;
import dev.pricefront.web.http.Refusal;
import dev.pricefront.web.http.Routes;
import dev.pricefront.web.publish.Publisher;
import java.time.Clock;
import java.util.Optional;
import java.util.function.Predicate;

/** {@code /rates/*}: the routes, and who may use them. */
public final class RatesApi {
  public static final int PUBLIC_READS_A_MINUTE = 120;

  private final Rates rates;
  private final ApiKey apiKey;
  private final RateLimit limit;
  private final RateReads reads;

  /** A read, and which sources its caller may be given. */
  private interface Read {
    ObjectNode answer(Exchange exchange, Predicate<String> allowed);
  }

  public RatesApi(Rates rates, ApiKey apiKey, RateLimit limit, Publisher publisher, Clock clock) {
    this.rates = rates;
    this.apiKey = apiKey;
    this.limit = limit;
    this.reads = new RateReads(rates, publisher, clock);
  }

  public void addTo(Routes routes) {
    routes.get("/rates/latest", e -> serve(e, reads::latest));
    routes.get("/rates/convert", e -> serve(e, reads::convert));
    routes.get("/rates/average", e -> serve(e, reads::average));
    routes.get("/rates/history", e -> serve(e, reads::history));
    routes.get("/rates/currencies", e -> serve(e, reads::currencies));
    routes.post("/rates/fetch", this::fetch);
  }

  private void serve(Exchange exchange, Read read) {
    var key = offeredKey(exchange);
    var open = key.isEmpty() && rates.settings().isPublic();
    if (open) {
      exchange.setHeader("Access-Control-Allow-Origin", "*");
      exchange.setHeader("Access-Control-Expose-Headers", "ETag, Retry-After");
      limit.enforce(exchange);
    } else {
      apiKey.require(key);
    }
    var json =
        read.answer(
            exchange, source -> !open || Providers.isRedistributable(source, rates.settings()));
    exchange.sendJson(200, json, Caching.PRIVATE);
  }

  private void fetch(Exchange exchange) {
    apiKey.require(offeredKey(exchange));
    try {
      var table = rates.fetch();
      exchange.sendJson(
          200,
          reads.about(table.source(), table.date()).put("currencies", table.entries().size()),
          Caching.NEVER);
    } catch (Fault fault) {
      throw new Refusal(503, fault.getMessage());
    }
  }

  private static Optional<String> offeredKey(Exchange exchange) {
    return exchange.header("X-API-Key").or(() -> exchange.query("api_key"));
  }
}
