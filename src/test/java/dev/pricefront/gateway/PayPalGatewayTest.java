package dev.pricefront.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PayPalGatewayTest extends GatewayContract<PayPalStandIn> {
  PayPalGatewayTest() {
    super(PayPalStandIn::new, "gateways: {paypal: {currencies: [SGD, HUF, USD]}}\n", "SGD");
  }

  @Test
  void forintsAreMadeWholeBeforeTheyAreShown() {
    var quote = quote("HUF");
    confirm(quote);

    assertThat(quote.text("#confirm")).contains("HUF 5,667.00", "an amount that PayPal can charge");
    assertThat(
            gateway
                .requests("POST", "/v2/checkout/orders")
                .get(0)
                .json()
                .at("/purchase_units/0/amount/value")
                .asText())
        .isEqualTo("5667");
  }

  @Test
  void inThePricesOwnCurrencyNothingIsConvertedAndARevokedTokenIsReplaced() {
    begin();
    gateway.revokeToken();
    var quote = quote("USD");

    assertThat(site.visit("/").open().text("#plan-book [name=pay_in]"))
        .isEqualTo("Other ways to pay");
    assertThat(quote.text("#confirm")).contains("Pay US$17.00 with PayPal").doesNotContain("rate");
    assertThat(confirm(quote).status()).isEqualTo(303);
    assertThat(gateway.requests("POST", "/v1/oauth2/token")).hasSize(2);
  }

  @Test
  void whileItIsDownTheQuotePageLeadsToStripe() {
    gateway.answer(503, "{}");

    var failed = confirm(quote("SGD"));

    assertThat(
            site.visit("/checkout")
                .post(failed.fields("form[action=/checkout]:contains(Stripe)"))
                .sessionId())
        .startsWith("cs_");
  }
}
