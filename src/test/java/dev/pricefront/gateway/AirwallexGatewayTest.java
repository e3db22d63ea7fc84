package dev.pricefront.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.ColorScheme;
import dev.pricefront.testing.TestBrowser;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class AirwallexGatewayTest extends GatewayContract<AirwallexStandIn> {
  AirwallexGatewayTest() {
    super(AirwallexStandIn::new, "gateways: {airwallex: {currencies: [SGD, HUF, USD]}}\n", "SGD");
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
    hear(begin(), Counterpart.Outcome.PAID);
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
    hear(begin(), Counterpart.Outcome.PAID);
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
      gateway.act(reference(), Counterpart.Outcome.PAID);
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
