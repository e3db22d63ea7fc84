package dev.pricefront.gateway.airwallex;

import static dev.pricefront.plumbing.Spelling.quote;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.ColorScheme;
import dev.pricefront.gateway.FakeGateway;
import dev.pricefront.gateway.GatewayContract;
import dev.pricefront.testing.Amounts;
import dev.pricefront.testing.TestBrowser;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AirwallexGatewayTest extends GatewayContract<FakeAirwallex> {
  AirwallexGatewayTest() {
    super(
        FakeAirwallex::new,
        "gateways: {airwallex: {currencies: [SGD, HUF, IDR, MGA, TWD, USD]}}\n",
        "SGD");
  }

  @Test
  void itsQuoteIsReusedAndRenewedBeforeItExpires() {
    quote("SGD");
    gateway.rate = new BigDecimal("1.40");
    site.clock().advance(Duration.ofMinutes(29));
    assertThat(quote("SGD").text("#confirm")).contains("SGD 23.23");

    site.clock().advance(Duration.ofMinutes(1));

    assertThat(quote("SGD").text("#confirm")).contains("SGD 23.80", "Markup 2.47%");
    assertThat(gateway.requests("POST", ".*conversion_quotes/create")).hasSize(2);
    assertThat(quote("HUF").text("main")).contains("ordinary price");
  }

  @Test
  void aLapsedQuoteIsClearedFromTheIntentAndShownAnew() {
    var form = confirm(quote("SGD")).header("Location");
    site.clock().advance(Duration.ofMinutes(15));

    var anew = site.visit(site.visit(form).open().header("Location")).open();

    assertThat(
            gateway
                .requests("POST", ".*/update")
                .get(0)
                .json()
                .path("conversion_quote_id")
                .isNull())
        .isTrue();
    assertThat(gateway.intents.get(reference()).path("status").asText()).isEqualTo("CANCELLED");
    assertThat(anew.text(".warning")).contains("expired");
  }

  @Test
  void aRefundThatCannotBeValuedYetIsNotTakenForRefused() {
    hear(begin(), FakeGateway.Outcome.PAID);
    site.clock().advance(Duration.ofHours(1));
    gateway.refusesQuotes = true;

    assertThat(site.refund(site.newestOrder().path("id").asText(), "k", "").body())
        .contains("unknown");

    gateway.refusesQuotes = false;
    site.pass(Duration.ofMinutes(1));
    assertThat(status()).isEqualTo("refunded");
    assertThat(gateway.refunds).hasSize(1);
  }

  @Test
  void aRefundAtAnotherRateBooksTheDifferenceAndAFailedOneTakesItBack() {
    hear(begin(), FakeGateway.Outcome.PAID);
    gateway.rate = new BigDecimal("1.25");
    site.clock().advance(Duration.ofHours(1));
    Supplier<List<String>> inDollars =
        () ->
            site.ledger().stream()
                .map(row -> row.get("Kind") + " " + row.get("Value USD"))
                .toList();

    site.refund(site.newestOrder().path("id").asText(), "k", "");
    assertThat(inDollars.get())
        .containsExactly("payment 17.00", "refund (17.00)", "exchange_difference (1.58)");

    for (var status : List.of("UNHEARD_OF", "FAILED")) {
      gateway.refunds.get(0).put("status", status);
      site.pass(Duration.ofMinutes(1));
    }
    assertThat(inDollars.get()).endsWith("refund_reversed 17.00", "exchange_difference 1.58");
  }

  @ParameterizedTest
  @CsvSource({
    "IDR, 19432.123456, 330346",
    "HUF, 333.33, 5667",
    "MGA, 4400.5, 74808",
    // 537.4958, which by way of cents would be 537.50 and then 538.
    "TWD, 31.6174, 537"
  })
  void whereItChargesWholeUnitsThePageShowsThem(String currency, BigDecimal rate, String total) {
    gateway.shopperCurrencies = List.of(currency);
    gateway.rate = rate;

    var quote = quote(currency);
    confirm(quote);
    hear(reference(), FakeGateway.Outcome.PAID);

    assertThat(quote.price("book")).isEqualTo(Amounts.money(currency + " " + total));
    assertThat(status()).isEqualTo("paid");
    assertThat(amounts()).containsExactly(total + ".00 " + currency);
    var order = site.newestOrder().path("id").asText();
    assertThat(site.refund(order, "a", "{\"amount\": \"0.50\"}").status()).isEqualTo(422);
    assertThat(site.refund(order, "b", "").status()).isEqualTo(201);
  }

  @ParameterizedTest
  @CsvSource({"HUF, 3499.00 HUF", "SGD, 4780.33 SGD"})
  void aPriceWithAFractionOfAForintIsMadeWholeFirst(String currency, String charged) {
    gateway.merchantCurrency = "HUF";
    site.replace("pricing.yml", "USD: 17, EUR: 16", "USD: 17, HUF: 3499.30")
        .replace("pricing.yml", "EUR: 9", "HUF: 900")
        .replace("pricing.yml", "EUR: 5", "HUF: 500")
        .replace("pricing.yml", "default: USD", "default: HUF")
        .apply()
        .start();

    confirm(quote(currency));
    hear(reference(), FakeGateway.Outcome.PAID);

    assertThat(amounts()).containsExactly(charged);
    assertThat(site.newestOrder().path("amount").asText() + " " + currency).isEqualTo(charged);
    assertThat(status()).isEqualTo("paid");
  }

  @Test
  void shouldItChargeAFractionOfARupiahThatIsBookedButAWholeOneMoreIsFlagged() {
    gateway.shopperCurrencies = List.of("IDR");
    gateway.wholeOnly = Set.of();
    gateway.rate = new BigDecimal("19432.123456");
    confirm(quote("IDR"));
    hear(reference(), FakeGateway.Outcome.PAID);
    assertThat(status()).isEqualTo("paid");
    assertThat(amounts()).containsExactly("330346.10 IDR");

    site.clock().advance(Duration.ofSeconds(1));
    confirm(quote("IDR"));
    gateway.act(reference(), FakeGateway.Outcome.PENDING);
    gateway.intents.get(reference()).put("amount", 330_347);
    hear(reference(), FakeGateway.Outcome.PAID);

    assertThat(status()).isEqualTo("flagged");
  }

  @Test
  void aRefundThatIsProcessingIsBookedAsPending() {
    hear(begin(), FakeGateway.Outcome.PAID);
    gateway.refundStatus = "PROCESSING";

    var refund = site.refund(site.newestOrder().path("id").asText(), "k", "");

    assertThat(refund.json().path("status").asText()).isEqualTo("pending");
    assertThat(amounts()).contains("(23.23) SGD");
  }

  @Test
  void onlyThePaymentPageAllowsItsFraudChecksAndWallets() {
    var hosts = List.of("online-metrix.net", "signifyd.com", "google.com", "cdn-apple.com");

    var form = site.visit(confirm(quote("SGD")).header("Location")).open();

    assertThat(form.header("Content-Security-Policy")).contains(hosts);
    assertThat(quote("SGD").header("Content-Security-Policy")).doesNotContain(hosts);
  }

  @Test
  void inABrowserTheQuoteLeadsToTheDropInWhoseScriptNoOtherPageAllows() {
    try (var browser = new TestBrowser()) {
      var page =
          browser.open(
              site.url("/ar/pricing"),
              TestBrowser.from("SG").setViewportSize(360, 740).setColorScheme(ColorScheme.DARK));

      page.click("#plan-book [name=pay_in]");
      PlaywrightAssertions.assertThat(page.locator("[data-amount]")).containsText("23.23");
      assertThat(TestBrowser.faults(page)).isEmpty();
      page.click("#confirm button");
      PlaywrightAssertions.assertThat(page.locator("#dropin")).containsText("\"quote_id\":\"cq_");
      gateway.act(reference(), FakeGateway.Outcome.PAID);
      page.click("#dropin");

      PlaywrightAssertions.assertThat(page.locator(".notice.good")).containsText("23.23");
    }
    assertThat(Stream.of(site.visit("/").open(), quote("SGD")))
        .noneMatch(
            reply ->
                reply
                    .header("Content-Security-Policy")
                    .matches(".*(airwallex|" + gateway.url() + ").*"));
  }
}
