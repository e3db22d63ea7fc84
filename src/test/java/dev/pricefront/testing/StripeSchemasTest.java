package dev.pricefront.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** If these are skipped, no other test validated its requests against Stripe's schemas either. */
class StripeSchemasTest {
  @BeforeEach
  void needsTheSchemas() {
    StripeSchemas.skipIfAbsent();
  }

  @Test
  void whatApplyAndCheckoutSendHasASchemaAndFitsIt() {
    try (var site = TestSite.of(TestSite.PRICING).live()) {
      List.of("pro", "team", "lifetime").forEach(plan -> site.buy("/", plan).sessionId());

      for (var path : List.of("/v1/products", "/v1/prices", "/v1/checkout/sessions")) {
        assertThat(site.stripe().requests("POST", path))
            .hasSizeGreaterThanOrEqualTo(3)
            .allSatisfy(
                request -> {
                  assertThat(StripeSchemas.schemasFor(request)).hasSize(2);
                  assertThat(StripeSchemas.violations(request)).isEmpty();
                });
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "POST, /v1/checkout/sessions, line_items[0][quantity]=2, line_items[0][quantiy]=2",
    "POST, /v1/checkout/sessions, managed_payments[enabled]=false, managed_payments[enable]=false",
    "POST, /v1/checkout/sessions, mode=payment, mode=purchase",
    "POST, /v1/checkout/sessions/cs_test_1/expire, expand[0]=customer, reason=late",
    "POST, /v1/prices/price_1, active=false, unit_amount=5",
    "POST, /v1/products/pro-plan, name=Pro, title=Pro",
    "POST, /v1/refunds, amount=5, amount=half",
    "GET, /v1/prices, limit=5, lookup_key=pro"
  })
  void aWrongRequestIsCaught(String method, String path, String right, String wrong) {
    assertThat(violations(method, path, right)).isEmpty();
    assertThat(violations(method, path, wrong)).isNotEmpty();
  }

  @Test
  void aWrongRequestFailsTheTestThatSentIt() {
    var stripe = new TestStripe(new TestClock());
    new Call(stripe.url() + "/v1/checkout/sessions")
        .post(Map.of("client_reference_id", "x".repeat(201)));

    assertThatThrownBy(stripe::close).hasMessageContaining("at most 200 characters");
  }

  private static List<String> violations(String method, String path, String form) {
    return StripeSchemas.violations(new FakeServer.Request(method, path, form, Map.of(), form));
  }
}
