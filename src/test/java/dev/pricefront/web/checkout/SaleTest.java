package dev.pricefront.web.checkout;

import static dev.pricefront.testing.Amounts.money;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.demo.api.AccountSettings;
import dev.pricefront.testing.FakeServer;
import dev.pricefront.testing.Reply;
import dev.pricefront.testing.TestSite;
import dev.pricefront.testing.TestStripe;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SaleTest {
  private static final String PRICING =
      """
      currency: {default: EUR}
      rates: {providers: []}
      checkout: {promotion_codes: true}
      plans:
        - {id: pro, prices: {month: {EUR: 20, JPY: 3000}, quarter: {EUR: 54, JPY: 8000}}}
        - {id: trial, trial_days: 30, prices: {month: {EUR: 20, JPY: 3000}}}
        - id: team
          seats: {max: 9}
          prices: {year: {EUR: 100, JPY: 16000}}
          intro: {year: {EUR: 40, JPY: 7000}}
      sales:
        - {id: summer, percent: 30, plans: [pro, trial], from: 2026-06-15T13:00:00Z, until: 2026-06-16}
        - {id: friend, percent: 50, duration: 4 months, code: Friend, until: 2026-06-20}
      """;

  @AutoClose
  final TestSite site =
      TestSite.of(PRICING)
          .write(
              "templates/copy/en.properties",
              "sale.summer.name = Summer\nhero.text = {pro.month_first} now, {pro.month} later")
          .live();

  private final TestStripe stripe = site.stripe();

  @Test
  void aSaleStartsAndEndsByItselfInEveryCache() {
    var seen = new ArrayList<String>();
    for (var wait : List.of("PT58M", "PT1M", "PT1M", "PT34H59M59S", "PT1S")) {
      site.clock().advance(Duration.parse(wait));
      var page = site.visit("/en/pricing/eur").open();
      var json = site.visit("/api/pricing").open().json();
      assertThat(json.at("/plans/0/prices/0/total").asText())
          .isEqualTo(page.total("pro").decimal());
      seen.add(page.total("pro").decimal() + " " + page.header("Cache-Control"));
    }

    assertThat(seen)
        .containsExactly(
            "20.00 public, max-age=60",
            "20.00 public, no-cache",
            "14.00 public, max-age=60",
            "14.00 public, no-cache",
            "20.00 public, max-age=60");
  }

  @Test
  void theCardStrikesTheOldPriceAndSaysWhatIsPaidLaterAndUntilWhenItRuns() {
    site.clock().advance(Duration.ofHours(1));
    var page = site.visit("/").open();

    assertThat(page.text("#plan-pro s bdi")).isEqualTo("€20");
    assertThat(page.text("#plan-pro .billing")).isEqualTo("€14 for 1 month, then €20 a month");
    assertThat(page.text("#plan-pro .offer"))
        .isEqualTo("Summer · 30% off Until Jun 16, 2026, 11:59 PM UTC");
    assertThat(page.text(".hero p")).isEqualTo("€14 now, €20 later");
    assertThat(page.html().select("script[type=application/ld+json]").html())
        .contains("\"priceValidUntil\":\"2026-06-16\"", "ListPrice");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      pro   | month   | €10 a month for 4 months, then €20 a month | 10 10 10 10 20
      pro   | quarter | €27 a quarter for 6 months, then €54 a quarter | 27 27 54 54 54
      trial | month   | €10 a month for payments within 4 months of signing up, then €20 a month | 0 10 10 10 20
      team  | year    | €40 per seat for 1 year, then €100 per seat a year | 40 100 100 100 100
      """)
  void theInvoicesAreWhatTheCardSaid(String plan, String term, String sentence, String invoices) {
    var url = "/pricing?code=friend&interval=" + term;

    assertThat(site.visit(url).open().text("#plan-" + plan + " .billing")).isEqualTo(sentence);
    assertThat(stripe.renew(stripe.subscribe(site.buy(url, plan).sessionId()), 4))
        .isEqualTo(Stream.of(invoices.split(" ")).map(amount -> money("EUR " + amount)).toList());
  }

  @Test
  void aPageFromBeforeTheEndGetsTheNewPriceBeforeAnyCharge() {
    var form = site.visit("/pricing?code=FRIEND").open().form("pro");
    site.clock().advance(Duration.ofDays(6));
    stripe.forgetRequests();

    var notice = site.visit("/checkout").post(form);

    assertThat(notice.status()).isEqualTo(409);
    assertThat(notice.total("pro")).isEqualTo(money("EUR 20"));
    assertThat(stripe.requests()).isEmpty();
    assertThat(
            stripe
                .simulator()
                .dueToday(site.visit("/checkout").post(notice.form("pro")).sessionId()))
        .isEqualTo(money("EUR 20"));
  }

  @Test
  void aCodeIsOnlyForThoseWhoHaveItAndABadOneIsExplained() {
    var form = site.visit("/").open().form("pro");
    form.put("code", "GUESS");

    assertThat(site.visit("/").open().body()).doesNotContainIgnoringCase("friend");
    assertThat(site.visit("/api/pricing").open().body()).doesNotContainIgnoringCase("friend");
    assertThat(
            site.visit("/pricing?code=friend")
                .open()
                .html()
                .select("#interval-quarter")
                .attr("href"))
        .endsWith("code=FRIEND");
    assertThat(site.visit("/pricing?code=guess").open().text(".warning"))
        .contains("code is not valid");
    assertThat(site.visit("/checkout").post(form).text("h1")).isEqualTo("That code is not valid");
    assertThat(apiCheckout("code=friend").json().at("/order/coupon/sale").asText())
        .isEqualTo("friend");

    site.clock().advance(Duration.ofDays(6));
    assertThat(site.visit("/pricing?code=friend").open().text(".warning"))
        .contains("code is not valid");
    assertThat(apiCheckout("code=friend").body()).contains("No sale is running with that code");
  }

  @Test
  void aCodeThatLosesToABetterDiscountIsExplained() {
    assertThat(site.visit("/pricing?code=friend").open().text(".warning")).isEmpty();
    site.replace("pricing.yml", "code: Friend", "code: Friend, plans: [team]")
        .settle()
        .apply()
        .settle();

    assertThat(site.visit("/pricing?code=friend").open().text(".warning"))
        .contains("a better discount applies");
  }

  @Test
  void checkNamesASaleThatIsOverOrTooDeep() {
    site.clock().advance(Duration.ofDays(2));
    assertThat(site.run("check").output())
        .contains("The sale summer has ended")
        .doesNotContain("friend has ended");

    site.replace("pricing.yml", "percent: 50", "percent: 99");
    assertThat(site.run("check").output())
        .containsOnlyOnce("The sale friend does not suit the price on line 5");
  }

  @Test
  void stripesOwnCodesAreOfferedOnlyWithNoOtherDiscount() {
    assertThat(
            stripe
                .session(site.buy("/", "pro").sessionId())
                .path("allow_promotion_codes")
                .asBoolean())
        .isTrue();
    assertThat(
            stripe
                .session(site.buy("/", "team").sessionId())
                .path("allow_promotion_codes")
                .asBoolean())
        .isFalse();
  }

  @Test
  void anIntroductoryPriceOnSeveralSeatsGetsItsCouponOnce() {
    for (var i = 0; i < 2; i++) {
      var session = site.buy("/pricing?quantity=3&currency=JPY", "team").sessionId();
      assertThat(stripe.simulator().dueToday(session)).isEqualTo(money("JPY 21000"));
    }
    assertThat(stripe.get("/v1/coupons").findValuesAsText("id"))
        .filteredOn(id -> id.endsWith("_x3"))
        .hasSize(1);
  }

  @Test
  void aSaleWithNoCouponIsNotShownAndTheSellerIsTold() {
    site.replace("pricing.yml", "percent: 50", "percent: 60").settle();

    assertThat(site.visit("/pricing?code=friend").open().total("pro")).isEqualTo(money("EUR 20"));
    assertThat(site.admin("").open().body()).contains("This sale is not shown");
    assertThat(site.apply().settle().visit("/pricing?code=friend").open().total("pro"))
        .isEqualTo(money("EUR 8"));
  }

  @Test
  void aDiscountThatATrialUsesUpIsPutBack() {
    var subscription = subscribeWithATrialThatUsesUpTheCoupon();
    site.hear();

    assertThat(stripe.renew(subscription, 2))
        .containsExactly(money("EUR 0"), money("EUR 14"), money("EUR 20"));
  }

  @Test
  void ifTheKeyMayNotPutItBackTheAdminSaysWhatToDo() {
    subscribeWithATrialThatUsesUpTheCoupon();
    stripe.answer(
        request ->
            request.method().equals("POST") && request.path().startsWith("/v1/subscriptions/")
                ? FakeServer.Answer.of(
                    403, "{\"error\":{\"type\":\"invalid_request_error\",\"message\":\"No.\"}}")
                : stripe.forward(request));
    site.hear();

    assertThat(site.newestOrder().path("status").asText()).isEqualTo("trialing");
    assertThat(site.admin("/subscriptions").open().body())
        .contains("Add the coupon pricefront_sale_");
  }

  @CanIgnoreReturnValue
  private String subscribeWithATrialThatUsesUpTheCoupon() {
    stripe.account().set(AccountSettings.Feature.TRIAL_USES_UP_ONCE_COUPON, true);
    site.clock().advance(Duration.ofHours(1));
    return stripe.subscribe(site.buy("/", "trial").sessionId());
  }

  private Reply apiCheckout(String fields) {
    return site.api("/api/checkout").send("POST", "plan=pro&interval=month&" + fields);
  }
}
