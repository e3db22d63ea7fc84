package dev.pricefront.gateway.paystack;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.orders.spi.GatewayEvent;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.Json;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Verifies and reads Paystack's webhooks. */
final class PaystackWebhooks {
  private PaystackWebhooks() {}

  /** Paystack's events have no id, so a digest of the body serves as one. */
  static Optional<GatewayEvent> verify(
      String key, Function<String, Optional<String>> headers, byte[] body) {
    var expected = HexFormat.of().formatHex(Digests.hmac("HmacSHA512", key.getBytes(UTF_8), body));
    if (!Digests.same(expected, headers.apply("x-paystack-signature").orElse(""))) {
      return Optional.empty();
    }
    var text = new String(body, UTF_8);
    return Json.parse(text)
        .flatMap(
            event -> {
              var reference =
                  Stream.of("/transaction_reference", "/transaction/reference", "/reference")
                      .map(event.path("data")::at)
                      .filter(JsonNode::isTextual)
                      .findFirst()
                      .map(JsonNode::asText)
                      .orElse("");
              return GatewayEvent.of(
                  Digests.name("", text), event.path("event").asText(), reference);
            });
  }
}
