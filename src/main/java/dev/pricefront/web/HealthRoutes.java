package dev.pricefront.web;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.plumbing.Json;
import dev.pricefront.rates.Rates;
import java.time.Clock;
import java.time.Duration;

/** {@code GET /health}. "degraded" means that pages are served, but not from what is newest. */
record HealthRoutes(Publisher publisher, Rates rates, Clock clock) {
  void addTo(Routes routes) {
    routes.get("/health", exchange -> exchange.sendJson(200, report(), Caching.NEVER));
  }

  private ObjectNode report() {
    var now = clock.instant();
    var fetchedAt = publisher.pricesFetchedAt();
    var stale = publisher.priceFailure().isPresent();
    var heldBack = !publisher.heldBack().isEmpty();
    var json =
        Json.object()
            .put("status", stale || heldBack ? "degraded" : "ok")
            .put("timestamp", now.toString());
    json.putObject("catalog")
        .put("fetched_at", fetchedAt.toString())
        .put("age_seconds", Duration.between(fetchedAt, now).toSeconds())
        .put("stale", stale);
    json.putObject("site").put("edit_held_back", heldBack);
    rates
        .table()
        .ifPresent(
            table ->
                json.putObject("rates")
                    .put("date", table.date().toString())
                    .put("stale", rates.isStale(table.date())));
    return json;
  }
}
