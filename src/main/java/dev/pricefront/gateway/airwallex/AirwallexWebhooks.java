package dev.pricefront.gateway.airwallex;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.orders.spi.GatewayEvent;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.Json;
import java.time.Clock;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Function;

/** Verifies and reads Airwallex's webhooks. */
final class AirwallexWebhooks {
  private static final Duration SIGNATURE_LIFE = Duration.ofMinutes(5);

  private final byte[] secret;
  private final Clock clock;

  AirwallexWebhooks(String secret, Clock clock) {
    this.secret = secret.getBytes(UTF_8);
    this.clock = clock;
  }

  Optional<GatewayEvent> verify(Function<String, Optional<String>> headers, byte[] body) {
    var time = headers.apply("x-timestamp").orElse("");
    if (!isRecent(time)) {
      return Optional.empty();
    }
    var expected =
        HexFormat.of().formatHex(Digests.hmac("HmacSHA256", secret, time.getBytes(UTF_8), body));
    if (!Digests.same(expected, headers.apply("x-signature").orElse(""))) {
      return Optional.empty();
    }
    var text = new String(body, UTF_8);
    return Json.parse(text).flatMap(event -> read(event, text));
  }

  private boolean isRecent(String millis) {
    return millis.matches("[0-9]{1,15}")
        && Math.abs(clock.millis() - Long.parseLong(millis)) <= SIGNATURE_LIFE.toMillis();
  }

  /** Its subject is the payment intent, which is the order's reference. */
  private static Optional<GatewayEvent> read(JsonNode event, String text) {
    var object = event.at("/data/object");
    var intent = object.path("payment_intent_id").asText(object.path("id").asText());
    return GatewayEvent.of(
        event.path("id").asText(Digests.name("", text)), event.path("name").asText(), intent);
  }
}
