package dev.pricefront.web;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.site.Json;
import java.time.Clock;
import java.time.Duration;

/** {@code GET /health}. "degraded" means that pages are served, but not from what is newest. */
record HealthRoutes(Publisher publisher, Clock clock) {
  void addTo(Routes routes) {
    routes.get("/health", exchange -> exchange.sendJson(200, report(), Caching.NEVER));
  }

  private ObjectNode report() {
    var now = clock.instant();
    var fetchedAt = publisher.live().catalog().prices().fetchedAt();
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
    return json;
  }
}
