package dev.pricefront.gateway.stripe;

import static dev.pricefront.plumbing.Spelling.quote;
import static dev.pricefront.testing.Amounts.money;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.gateway.GatewayContract;
import dev.pricefront.testing.Reply;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The contract, and how quotes behave whichever gateway charges them. */
class StripeGatewayTest extends GatewayContract<FakeStripeGateway> {
  StripeGatewayTest() {
    super(FakeStripeGateway::new, "quotes: {currencies: [SGD, ISK]}\n", "SGD");
  }

  @Test
  void theBuyerSeesTheRatesAndStripeGetsAnInlinePriceOnTheSameProduct() {
    site.replace("pricing.yml", "ISK]}", "ISK], markup_percent: 1}").settle();

    var quote = quote("book", "currency=SGD");
    confirm(quote);

    assertThat(quote.text("#confirm"))
        .contains(
            "US$17.00",
            "Market rate 1 USD = 1.3662 SGD",
            "Markup 1%",
            "Your rate 1 USD = 1.379862 SGD",
            "SGD 23.46",
            "holds for 15 minutes");
    assertThat(quote.header("Cache-Control")).contains("no-store");
    assertThat(gateway.requests("POST", "/v1/checkout/sessions").get(0).parameters())
        .containsEntry("line_items[0][price_data][product]", "pricefront_book")
        .containsEntry("line_items[0][price_data][unit_amount]", "2346")
        .containsEntry("metadata[pricefront_rate]", "1.379862");
  }

  @Test
  void theTotalIsConvertedOnceAndSaysSoWhereSeatsDoNotAddUp() {
    assertThat(quote("seats", "pay_in=SGD&quantity=3").text("#confirm"))
        .contains("3 × SGD 13.66", "SGD 40.99", "do not add up");
    assertThat(quote("seats", "pay_in=SGD&quantity=2").text("#confirm"))
        .contains("SGD 27.32")
        .doesNotContain("do not add up");
  }

  @Test
  void aQuoteHoldsItsRateAndIsShownAnewOnceItExpires() {
    var quote = quote("SGD");
    provider.gives("USD 1, SGD 1.40");
    site.api("/rates/fetch").send("POST", "");
    site.clock().advance(Duration.ofMinutes(15).minusSeconds(1));
    assertThat(site.stripe().session(confirm(quote).sessionId()).path("amount_total").asInt())
        .isEqualTo(2323);

    site.clock().advance(Duration.ofSeconds(1));
    var anew = confirm(quote);

    assertThat(anew.status()).isEqualTo(409);
    assertThat(anew.text(".warning")).contains("expired");
    assertThat(anew.price("book")).isEqualTo(money("SGD 23.80"));
    assertThat(gateway.requests("POST", "/v1/checkout/sessions")).hasSize(1);
    assertThat(confirm(anew).status()).isEqualTo(303);
  }

  @Test
  void aQuoteDoesNotOutliveThePriceItWasMadeFrom() {
    var quote = quote("SGD");
    site.replace("pricing.yml", "USD: 17", "USD: 19").apply().settle();

    assertThat(confirm(quote).price("book")).isEqualTo(money("USD 19"));
    assertThat(gateway.requests("POST", "/v1/checkout/sessions")).isEmpty();
  }

  @Test
  void withAnOldOrDoubtedRateTheOrdinaryPriceIsOffered() {
    provider.gives("USD 1, SGD 99, ISK 123");
    site.pass(Duration.ofHours(3));
    assertThat(quote("SGD").price("book")).isEqualTo(money("USD 17"));
    assertThat(quote("ISK").price("book")).isEqualTo(money("ISK 2091"));

    provider.refuses();
    site.pass(Duration.ofDays(4));
    var ordinary = quote("ISK");

    assertThat(ordinary.status()).isEqualTo(409);
    assertThat(
            site.stripe()
                .session(site.visit("/checkout").post(ordinary.form("book")).sessionId())
                .path("amount_total")
                .asInt())
        .isEqualTo(1700);
  }

  @Test
  void onlyOneTimePlansAndListedCurrenciesAreQuoted() {
    var page = site.visit("/").from("SG").open();

    assertThat(page.html().select("[name=pay_in]").eachAttr("value")).containsExactly("SGD", "SGD");
    assertThat(site.visit("/").from("HU").open().body()).doesNotContain("pay_in");
    assertThat(
            List.of(
                quote("club", "currency=SGD"),
                quote("book", "currency=HUF"),
                quote("EUR"),
                quote("x"),
                quote("book", "pay_in=SGD&gateway=paypal")))
        .extracting(Reply::status)
        .containsOnly(400);
  }

  @Test
  void checkNamesAWayThatCouldNeverWork() {
    site.replace(
        "pricing.yml", "ISK]}", "GHS]}\ngateways: {paypal: {currencies: [NGN]}, paystak: {}}");

    assertThat(site.run("check").output())
        .contains(
            "Stripe does not take GHS", "paypal does not take NGN", "Did you mean \"paystack\"?");
  }
}
