package dev.pricefront.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.gateway.paypal.FakePayPal;
import dev.pricefront.gateway.paystack.FakePaystack;
import dev.pricefront.testing.Call;
import dev.pricefront.testing.Reference;
import dev.pricefront.testing.TestSite;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * If these are skipped, no other test validated its requests against that vendor's OpenAPI
 * document.
 */
class VendorSchemasTest {
  @AutoClose final TestSite site = TestSite.example();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          checkout_orders_v2        | /v2/checkout/orders                        | intent
          checkout_orders_v2        | /v2/checkout/orders/O1/capture             | payment_source
          payments_payment_v2       | /v2/payments/captures/C1/refund            | custom_id
          notifications_webhooks_v1 | /v1/notifications/verify-webhook-signature | webhook_id
          """)
  void payPalObjectsToAFieldOfTheWrongType(String document, String path, String field) {
    Reference.file("openapi/paypal-" + document + ".json");
    try (var payPal = new FakePayPal(site)) {
      var grant =
          new Call(payPal.url() + "/v1/oauth2/token")
              .header("Authorization", "Basic aWQ6aHVzaA==")
              .send("POST", "grant_type=client_credentials");

      assertObjects(payPal, grant.json().path("access_token").asText(), path, field);
    }
  }

  @ParameterizedTest
  @CsvSource({"/transaction/initialize, amount", "/refund, merchant_note"})
  void paystackObjectsToAFieldOfTheWrongType(String path, String field) {
    Reference.file("openapi/paystack.yaml");
    try (var paystack = new FakePaystack(site)) {
      assertObjects(paystack, site.variables().get("PAYSTACK_SECRET_KEY"), path, field);
    }
  }

  private static void assertObjects(FakeGateway vendor, String token, String path, String field) {
    new Call(vendor.url() + path)
        .header("Authorization", "Bearer " + token)
        .header("PayPal-Request-Id", "1")
        .send("POST", "{\"" + field + "\": true}");

    assertThat(vendor.objections).singleElement().asString().contains(field + ": boolean found");
  }
}
