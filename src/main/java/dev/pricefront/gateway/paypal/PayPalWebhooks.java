package dev.pricefront.gateway.paypal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.pricefront.gateway.GatewayApi;
import dev.pricefront.orders.spi.GatewayEvent;
import dev.pricefront.plumbing.Json;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Verifies and reads PayPal's webhooks. */
record PayPalWebhooks(GatewayApi api, String webhookId) {
  private static final List<String> SIGNATURE_FIELDS =
      List.of("auth_algo", "cert_url", "transmission_id", "transmission_sig", "transmission_time");

  /**
   * Asks PayPal to verify it. The body is passed on unchanged, as the signature covers its
   * checksum.
   */
  Optional<GatewayEvent> verify(Function<String, Optional<String>> headers, byte[] body) {
    var text = new String(body, UTF_8);
    var event = Json.parse(text).filter(JsonNode::isObject).orElse(null);
    var request = Json.object().put("webhook_id", webhookId);
    SIGNATURE_FIELDS.forEach(
        field ->
            headers
                .apply("PAYPAL-" + field.replace('_', '-'))
                .ifPresent(value -> request.put(field, value)));
    if (event == null || request.size() <= SIGNATURE_FIELDS.size()) {
      return Optional.empty();
    }
    request.putRawValue("webhook_event", new RawValue(text));
    var answer =
        api.post("/v1/notifications/verify-webhook-signature", Map.of(), Json.write(request));
    if (answer.status() == 400
        || !api.json(answer).path("verification_status").asText().equals("SUCCESS")) {
      return Optional.empty();
    }
    return GatewayEvent.of(
        event.path("id").asText(),
        event.path("event_type").asText(),
        subject(event.path("resource")));
  }

  /** PayPal's id for the order, or ours; for a refund, the capture that it belongs to. */
  private static String subject(JsonNode resource) {
    var up =
        resource
            .path("links")
            .valueStream()
            .filter(link -> link.path("rel").asText().equals("up"))
            .map(link -> link.path("href").asText().replaceFirst(".*/", ""));
    var named =
        Stream.of(
            resource.at("/supplementary_data/related_ids/order_id").asText(),
            resource.path("order_id").asText());
    return Stream.of(named, up, Stream.of(resource.path("id").asText()))
        .flatMap(ids -> ids)
        .filter(id -> !id.isEmpty())
        .findFirst()
        .orElse("");
  }
}
