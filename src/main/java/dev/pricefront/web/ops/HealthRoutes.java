package dev.pricefront.web.ops;

import dev.pricefront.plumbing.Alerts;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.plumbing.Json;
import dev.pricefront.rates.Rates;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.SharedState;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.publish.SitePublisher;
import dev.pricefront.web.security.ApiKey;
import java.time.Clock;
import java.time.Duration;

/**
 * {@code GET /health}. It asks no other service, so it always answers at once. A "degraded" site
 * still serves correct pages and answers 200, so one outage does not make a load balancer drop
 * every instance.
 */
public record HealthRoutes(
    SitePublisher publisher,
    Rates rates,
    Database database,
    SharedState sharedState,
    Deployment deployment,
    Alerts alerts,
    ApiKey apiKey,
    Clock clock) {

  /** No outage lasts this long. The key was revoked or a Price is gone, so nothing can be sold. */
  private static final Duration DOWN_AFTER = Duration.ofDays(1);

  public void addTo(Router routes) {
    routes.get("/health", this::show);
  }

  private void show(HttpExchange exchange) {
    var now = clock.instant();
    var age = Duration.between(publisher.pricesFetchedAt(), now);
    var stale = publisher.priceFailure().isPresent();
    var heldBack = !publisher.heldBack().isEmpty();
    var down = stale && age.compareTo(DOWN_AFTER) > 0;
    var problems = alerts.all();
    var degraded =
        stale
            || heldBack
            || rates.isFailing()
            || !problems.isEmpty()
            || !sharedState.isReachable().orElse(true)
            || !deployment.warnings().isEmpty();
    var json =
        Json.object()
            .put("status", down ? "down" : degraded ? "degraded" : "ok")
            .put("timestamp", now.toString());
    json.putObject("catalog")
        .put("fetched_at", publisher.pricesFetchedAt().toString())
        .put("age_seconds", age.toSeconds())
        .put("stale", stale);
    var listed = json.putArray("problems");
    var trusted = apiKey.isIn(exchange);
    for (var problem : problems) {
      listed
          .addObject()
          .put("kind", EnumNames.of(problem.kind()))
          .put("message", trusted ? problem.text() : problem.summary())
          .put("since", problem.since().toString());
    }
    json.putObject("site").put("id", deployment.siteId()).put("edit_held_back", heldBack);
    json.putObject("database").put("reachable", database.isReachable());
    sharedState
        .isReachable()
        .ifPresent(reachable -> json.putObject("redis").put("reachable", reachable));
    rates
        .table()
        .ifPresent(
            table ->
                json.putObject("rates")
                    .put("date", table.date().toString())
                    .put("stale", rates.isStale(table.date())));
    exchange.sendJson(down ? 503 : 200, json, CachePolicy.NEVER);
  }
}
