package dev.pricefront.gateway.paypal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pricefront.gateway.GatewayApi;
import dev.pricefront.gateway.GatewayConfig;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/** Connects to PayPal's API, exchanging the client's id and secret for access tokens. */
final class PayPalLogin {
  private PayPalLogin() {}

  static GatewayApi connect(URI base, String clientId, String secret, GatewayConfig config) {
    var basic = Base64.getEncoder().encodeToString((clientId + ":" + secret).getBytes(UTF_8));
    var headers =
        Map.of(
            "Authorization", "Basic " + basic, "Content-Type", "application/x-www-form-urlencoded");
    return new GatewayApi(
        "PayPal",
        base,
        Map.of(),
        List.of(secret, basic),
        client -> {
          var grant =
              client.postWithoutToken("/v1/oauth2/token", headers, "grant_type=client_credentials");
          return new GatewayApi.Token(
              grant.path("access_token").asText(),
              config.clock().instant().plusSeconds(grant.path("expires_in").asLong()));
        },
        config);
  }
}
