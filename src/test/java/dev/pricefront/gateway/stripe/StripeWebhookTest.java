package dev.pricefront.gateway.stripe;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.demo.FakeStripe;
import dev.pricefront.testing.TestSite;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which requests the webhook endpoint takes for Stripe's. */
class StripeWebhookTest {
  private static final String EVENT = "{\"id\":\"evt_1\",\"type\":\"ping\"}";

  @AutoClose static TestSite site = TestSite.of(TestSite.PRICING).live();

  static List<String> wrongSignatures() {
    return List.of(
        "",
        "t",
        "t=abc,v1",
        signature("whsec_old", 0).replace("v1", "v0"),
        signature("whsec_y", 0),
        signature("whsec_x", 301));
  }

  @ParameterizedTest
  @MethodSource("wrongSignatures")
  void aMalformedForeignOrOldSignatureIsA400(String signature) {
    assertThat(send(signature)).isEqualTo(400);
  }

  @Test
  void oneRightSignatureAmongSeveralIsEnoughWithEitherSecret() {
    assertThat(send(signature("whsec_old", 0).replace(",", ",v1=00,"))).isEqualTo(200);
    assertThat(send(signature("whsec_x", 0).replace(",", ",v1=00,"))).isEqualTo(200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "not json", "{}"})
  void aSignedBodyThatIsNoEventIsA400(String body) {
    assertThat(site.webhook(body).status()).isEqualTo(400);
  }

  @Test
  void anOversizedBodyIsA413() {
    assertThat(site.webhook(" ".repeat((1 << 20) + 1)).status()).isEqualTo(413);
  }

  @Test
  void theStandInsSignatureMatchesAKnownValue() {
    assertThat(FakeStripe.signature("whsec_x", 1_700_000_000, "{\"id\":\"evt_1\"}"))
        .endsWith("366e40c480fe3a9e6a03609dca079cea86d77ae82d5a56b5348208247317a8d1");
  }

  private static String signature(String secret, int secondsAgo) {
    return FakeStripe.signature(
        secret, site.clock().instant().getEpochSecond() - secondsAgo, EVENT);
  }

  private static int send(String signature) {
    return site.visit("/webhooks/stripe")
        .header("Stripe-Signature", signature)
        .send("POST", EVENT)
        .status();
  }
}
