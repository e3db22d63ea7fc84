package dev.pricefront.demo;

import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.WebClient;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** The stand-in's events, and the webhooks that carry them. */
final class Events {
  private final Books books;
  private final WebClient web = new WebClient(Duration.ofSeconds(5));

  Events(Books books) {
    this.books = books;
  }

  void addTo(Api api) {
    api.get(
        "/v1/events",
        (id, params) -> {
          params.only("types created limit starting_after");
          var types = params.texts("types");
          if (types.size() > 20) {
            throw ApiError.invalid("You can specify up to 20 types.");
          }
          long since = params.in("created").only("gte").number("gte", 0, Long.MAX_VALUE).orElse(0L);
          return books.list(
              books
                  .all("event")
                  .filter(
                      e ->
                          e.path("created").asLong() >= since
                              && (types.isEmpty() || types.contains(e.path("type").asText()))),
              params,
              "/v1/events");
        });
  }

  /** The events that have not been handed out, as they would be posted. */
  List<String> takeUnsent() {
    synchronized (books) {
      return books.takeUnsent().stream()
          .map(event -> Json.write(books.present(event, List.of())))
          .toList();
    }
  }

  /** Each is tried once. One that is lost is what the site's sweep is for. */
  void deliver(URI endpoint, String secret) {
    for (var body : takeUnsent()) {
      try {
        web.post(
            endpoint,
            Map.of(
                "Content-Type",
                "application/json",
                "Stripe-Signature",
                StandIn.signature(secret, books.now(), body)),
            body);
      } catch (WebClient.Unanswered e) {
        return;
      }
    }
  }
}
