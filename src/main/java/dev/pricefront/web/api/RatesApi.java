package dev.pricefront.web.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.rates.RateActions;
import dev.pricefront.rates.RateServices;
import dev.pricefront.rates.Rates;
import dev.pricefront.rates.provider.RateProviders;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.publish.SitePublisher;
import dev.pricefront.web.security.ApiKey;
import dev.pricefront.web.security.RateLimit;
import java.time.Clock;
import java.util.Optional;
import java.util.function.Predicate;

/** {@code /rates/*}: the routes, and who may use them. */
public final class RatesApi {
  public static final int PUBLIC_READS_A_MINUTE = 120;

  private final Rates rates;
  private final RateActions actions;
  private final ApiKey apiKey;
  private final RateLimit limit;
  private final RateQueries reads;

  /** A read, and which sources its caller may be given. */
  private interface Read {
    ObjectNode answer(HttpExchange exchange, Predicate<String> allowed);
  }

  public RatesApi(
      RateServices services, ApiKey apiKey, RateLimit limit, SitePublisher publisher, Clock clock) {
    this.rates = services.rates();
    this.actions = services.actions();
    this.apiKey = apiKey;
    this.limit = limit;
    this.reads = new RateQueries(rates, services.schedule(), publisher, clock);
  }

  public void addTo(Router routes) {
    routes.get("/rates/latest", e -> serve(e, reads::latest));
    routes.get("/rates/convert", e -> serve(e, reads::convert));
    routes.get("/rates/average", e -> serve(e, reads::average));
    routes.get("/rates/history", e -> serve(e, reads::history));
    routes.get("/rates/currencies", e -> serve(e, reads::currencies));
    routes.post("/rates/fetch", this::fetch);
  }

  private void serve(HttpExchange exchange, Read read) {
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
            exchange, source -> !open || RateProviders.isRedistributable(source, rates.settings()));
    exchange.sendJson(200, json, CachePolicy.PRIVATE);
  }

  private void fetch(HttpExchange exchange) {
    apiKey.require(offeredKey(exchange));
    try {
      var table = actions.fetch();
      exchange.sendJson(
          200,
          reads.about(table.source(), table.date()).put("currencies", table.entries().size()),
          CachePolicy.NEVER);
    } catch (OperatorException fault) {
      throw new HttpError(503, fault.getMessage());
    }
  }

  private static Optional<String> offeredKey(HttpExchange exchange) {
    return exchange.header("X-API-Key").or(() -> exchange.query("api_key"));
  }
}
