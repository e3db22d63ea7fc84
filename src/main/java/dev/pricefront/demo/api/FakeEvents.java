package dev.pricefront.demo.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.plumbing.WebClient;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** The stand-in's events, and the webhooks that carry them. */
public final class FakeEvents {
  private static final String THIN = "v2.core.event";

  private final FakeStripeStore store;
  private final WebClient web = new WebClient(Duration.ofSeconds(5));

  public FakeEvents(FakeStripeStore store) {
    this.store = store;
  }

  public void addTo(FakeApi api) {
    api.retrieve("/v2/core/events", THIN);
    api.get(
        "/v1/events",
        (id, params) -> {
          params.only("types created limit starting_after");
          var types = params.texts("types");
          if (types.size() > 20) {
            throw ApiError.invalid("You can specify up to 20 types.");
          }
          long since = params.in("created").only("gte").number("gte", 0, Long.MAX_VALUE).orElse(0L);
          return store.list(
              store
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
  public List<String> takeUnsent() {
    synchronized (store) {
      return store.takeUnsent().stream()
          .map(
              event ->
                  store.account().has(AccountSettings.Feature.THIN_EVENTS)
                      ? thin(event)
                      : store.toResponse(event, List.of()))
          .map(Json::write)
          .toList();
    }
  }

  /** Tries each webhook once. The site's polling finds any that is lost. */
  public void deliver(URI endpoint, String secret) {
    for (var body : takeUnsent()) {
      try {
        web.post(
            endpoint,
            Map.of(
                "Content-Type",
                "application/json",
                "Stripe-Signature",
                signature(secret, store.now(), body)),
            body);
      } catch (WebClient.Unanswered e) {
        return;
      }
    }
  }

  /** The thin form of an event: it has its own id, and names the object without including it. */
  private JsonNode thin(JsonNode snapshot) {
    var event =
        store
            .draft(THIN, RandomIds.random("evt_"))
            .put("created", Instant.ofEpochSecond(store.now()).toString())
            .put("type", "v1." + snapshot.path("type").asText());
    event
        .putObject("related_object")
        .put("id", snapshot.at("/data/object/id").asText())
        .put("type", snapshot.at("/data/object/object").asText());
    return store.add(event);
  }

  /** The value of a webhook's Stripe-Signature header. */
  public static String signature(String secret, long epochSecond, String body) {
    var signed = (epochSecond + "." + body).getBytes(UTF_8);
    return "t="
        + epochSecond
        + ",v1="
        + HexFormat.of().formatHex(Digests.hmac("HmacSHA256", secret.getBytes(UTF_8), signed));
  }
}
