package dev.pricefront.web.pages;

import static dev.pricefront.testing.Amounts.money;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Named.named;

import dev.pricefront.testing.Call;
import dev.pricefront.testing.FakeServer;
import dev.pricefront.testing.Reply;
import dev.pricefront.testing.TestSite;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RegionalPricesTest {
  private static final String PRICING =
      TestSite.PRICING.replace("default: EUR", "default: EUR\n  restricted: [JPY]")
          + "checkout: {promotion_codes: true}\ndiscounts: [{percent: 35, countries: [BR, MX]}]\n";
  private static final String BRAZIL = "200.160.2.3";
  private static final String JAPAN = "133.0.0.1";

  @AutoClose static TestSite site = TestSite.of(PRICING).set("TRUSTED_PROXIES", "1").live();

  @ParameterizedTest
  @CsvSource({"2, 16.25, 1625", "3, 24.37, 2437", "7, 56.87, 5687"})
  void theSessionCarriesTheCouponAndTheSameTotal(int seats, String shown, int charged) {
    var page = at(BRAZIL, "/?quantity=" + seats).open();

    var session =
        site.stripe().session(at(BRAZIL, "/checkout").post(page.form("team")).sessionId());

    assertThat(page.text("#plan-team s")).endsWith("€12.50");
    assertThat(page.text("#total-team")).contains("€" + shown);
    assertThat(session.path("amount_total").asInt()).isEqualTo(charged);
    assertThat(session.at("/total_details/amount_discount").asInt())
        .isEqualTo(seats * 1250 - charged);
    assertThat(site.stripe().requests("POST", "/v1/checkout/sessions"))
        .last()
        .satisfies(sent -> assertThat(sent.parameters()).containsKey("discounts[0][coupon]"));
  }

  @Test
  void inArabicEachPriceIsIsolated() {
    var html = at(BRAZIL, "/ar/pricing").open().html();

    assertThat(html.select("html").attr("dir")).isEqualTo("rtl");
    assertThat(html.select("#plan-pro s bdi, #plan-pro bdi[data-amount='9.75']")).hasSize(2);
  }

  static List<Named<Call>> claims() {
    return List.of(
        named("a header that GEO_HEADER does not name", site.visit("/").from("BR")),
        named("the browser's language", site.visit("/").speaking("pt-BR")),
        named(
            "the URL and the demo's cookie",
            site.visit("/?country=BR").header("Cookie", "demo_country=BR")),
        named(
            "an address that the client added",
            site.visit("/").header("X-Forwarded-For", BRAZIL + ", 217.0.0.1")),
        named(
            "every hint for a restricted currency",
            site.visit("/?currency=JPY")
                .from("JP")
                .speaking("ja-JP")
                .header("Cookie", "currency=JPY")),
        named("a restricted currency in the path", site.visit("/en/pricing/jpy")));
  }

  @ParameterizedTest
  @MethodSource("claims")
  void anUntrustedLocationUnlocksNothing(Call claim) {
    assertThat(claim.open().price("pro")).isEqualTo(money("EUR 15"));
  }

  @Test
  void theApisParametersUnlockNothing() {
    var json = site.visit("/api/pricing?country=BR&currency=JPY").open().json();

    assertThat(json.at("/plans/0/prices/0/amount").asText()).isEqualTo("15.00");
  }

  @Test
  void aPageThatOthersMayCacheHasNoDiscountOrRestrictedCurrency() {
    assertThat(at(BRAZIL, "/en/pricing/eur").open().price("pro")).isEqualTo(money("EUR 15"));
    assertThat(at(JAPAN, "/en/pricing/eur").open().body()).doesNotContain("JPY");
    assertThat(site.visit("/sitemap.xml").open().body()).doesNotContain("jpy");

    var own = at(JAPAN, "/en/pricing/jpy").open();
    assertThat(own.currency()).isEqualTo("JPY");
    assertThat(own.header("Cache-Control")).startsWith("private");
  }

  @Test
  void aBuyerWhoseTermsDifferIsToldBeforeAnySessionIsMade() {
    site.stripe().forgetRequests();

    var lost = site.visit("/checkout").from("BR").post(at(BRAZIL, "/").open().form("pro"));
    var restricted = site.visit("/checkout").from("JP").post(at(JAPAN, "/").open().form("pro"));
    var gained = at(BRAZIL, "/checkout").post(site.visit("/en/pricing/eur").open().form("pro"));

    assertThat(List.of(lost, restricted, gained))
        .extracting(Reply::status, reply -> reply.price("pro"))
        .containsExactly(
            tuple(409, money("EUR 15")),
            tuple(409, money("EUR 15")),
            tuple(409, money("EUR 9.75")));
    assertThat(lost.text("h1")).contains("does not apply");
    assertThat(site.stripe().requests()).isEmpty();
  }

  @Test
  void aNamedHeaderIsProofAndADiscountWaitsForItsCoupon() {
    try (var own = TestSite.of(TestSite.PRICING).set("GEO_HEADER", "CF-IPCountry").live()) {
      own.write("pricing.yml", PRICING).settle();
      assertThat(own.visit("/").from("MX").open().price("pro")).isEqualTo(money("EUR 15"));
      assertThat(own.admin("").open().text(".note")).contains("no coupon");

      assertThat(own.apply().settle().visit("/").from("MX").open().price("pro"))
          .isEqualTo(money("EUR 9.75"));
    }
  }

  @Test
  void aBuyerIsNotSentToASessionThatRoundsDifferently() {
    var stripe = site.stripe();
    stripe.answer(
        request ->
            FakeServer.Answer.of(
                200,
                stripe
                    .forward(request)
                    .body()
                    .replace("\"amount_discount\":1313", "\"amount_discount\":1312")));

    var reply = at(BRAZIL, "/checkout").post(at(BRAZIL, "/?quantity=3").open().form("team"));
    stripe.mend();

    assertThat(reply.status()).isEqualTo(503);
  }

  private static Call at(String address, String path) {
    return site.visit(path).header("X-Forwarded-For", address);
  }
}
