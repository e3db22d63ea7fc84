package dev.pricefront.web.checkout;

import static dev.pricefront.testing.Amounts.money;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.demo.api.AccountSettings;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.testing.Cases;
import dev.pricefront.testing.Receiver;
import dev.pricefront.testing.TestSite;
import dev.pricefront.testing.TestStripe;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Steps, add-ons and usage, from the page through Stripe to the seller's application. */
class LinesTest {
  static final String PRICING =
      """
      currency: {default: EUR}
      rates: {providers: []}
      discounts: [{percent: 50, countries: [BR]}]
      plans:
        - id: team
          trial_days: 14
          trial_card: false
          seats: {min: 2, max: 20}
          picker: size
          usage: [{meter: mails, included: 1000, per: 1000, month: {EUR: 0.90}}]
          steps:
            10k: {month: {EUR: 9.99}}
            50k: {month: {EUR: 20}, usage: [{meter: mails, included: 5000}]}
        - {id: big, picker: size, steps: {50k: {month: {EUR: 90}}, 1m: {month: {EUR: 200}}}}
        - {id: talk, kind: contact, url: 'mailto:sales@example.com'}
      addons:
        - {id: disk, plans: [team], quantity: {max: 50}, prices: {month: {EUR: 0.33}}}
        - {id: sign, plans: [team], quantity: seats, prices: {month: {EUR: 3}}}
        - {id: setup, plans: [team], prices: {once: {EUR: 200}}}
      """;
  private static final String CHOSEN =
      "/pricing?step.size=50k&quantity=3&addon.disk=10&addon.sign=1";

  @AutoClose final Receiver receiver = new Receiver();

  @AutoClose
  final TestSite site = TestSite.of(PRICING).set("GEO_HEADER", "CF-IPCountry").notifying(receiver);

  private TestStripe stripe;

  /** A subclass may choose another database here. */
  void configure() {}

  @BeforeEach
  void start() {
    configure();
    stripe = site.live().stripe();
  }

  @Test
  void theOrderTheSubscriptionTheNotificationAndTheAdminHaveTheLines() {
    stripe.subscribe(site.buy(CHOSEN + "&addon.setup=1&ref=u", "team").sessionId());
    site.hear();
    var order = site.newestOrder();
    var recurring =
        List.of(
            "plan team 50k 3", "addon disk null 10", "addon sign null 3", "usage mails null null");

    assertThat(
            Stream.of("status", "plan", "step", "quantity", "amount")
                .map(field -> order.path(field).asText()))
        .containsExactly("trialing", "team", "50k", "3", "272.30");
    assertThat(order.path("lines").findValuesAsText("amount"))
        .containsExactly("60.00", "3.30", "9.00", "200.00", "0.00");
    assertThat(order.at("/payments/0/amount").asText()).isEqualTo("200.00");
    assertThat(lines(subscription())).isEqualTo(recurring);
    assertThat(lines(receiver.taken().get(0).at("/data/subscription"))).isEqualTo(recurring);
    assertThat(receiver.types()).containsOnlyOnce("trial.started");
    assertThat(site.admin("/orders/" + order.path("id").asText()).open().text("main"))
        .contains("3 × team 50k / month", "10 × disk / month", "billed later");
    assertThat(site.visit("/welcome?order=" + order.path("id").asText()).open().text("main"))
        .contains("You paid €200 now");
  }

  @Test
  void usageIsBilledAfterThePeriodAndBooked() {
    var subscription = stripe.subscribe(site.buy(CHOSEN, "team").sessionId());
    stripe.simulator().addCard(subscription);
    stripe.renew(subscription, 1);
    stripe.simulator().reportUsage(subscription, "mails", 6_500);
    stripe.renew(subscription, 1);
    site.hear();

    assertThat(site.ledger().stream().map(row -> row.get("Amount")))
        .containsExactlyInAnyOrder("72.30", "73.65");
  }

  @Test
  void aChangeOfStepInStripeIsAnnouncedEvenAfterThatStepIsRepriced() {
    var subscription =
        stripe.subscribe(site.buy("/pricing?step.size=50k&ref=u", "big").sessionId());
    var old = stripe.priceId("big_1m_month");
    site.hear();
    site.replace("pricing.yml", "month: {EUR: 200}", "month: {EUR: 210}").apply().settle();
    stripe.simulator().changePrice(subscription, old, 1, 0);
    site.hear();

    assertThat(lines(subscription())).containsExactly("plan big 1m 1");
    assertThat(receiver.types()).endsWith("subscription.updated");
  }

  @Test
  void aTrialWithNoCardEndsByItself() {
    assertThat(site.visit("/").open().text("#plan-team .trial"))
        .isEqualTo("First 14 days free · no card needed");
    assertThat(site.visit("/pricing?addon.setup=1").open().text("#plan-team .trial"))
        .isEqualTo("First 14 days free");

    stripe.renew(stripe.subscribe(site.buy("/pricing?ref=u", "team").sessionId()), 1);
    site.hear();

    assertThat(subscription().path("status").asText()).isEqualTo("canceled");
  }

  @TestFactory
  Stream<DynamicTest> aChoiceThatIsNotOnOfferGetsAClearPageAndNoSession() {
    return Cases.each(
        Map.of(
            "step.size=1m",
            "That size",
            "step.size=more",
            "That size",
            "quantity=21",
            "That number",
            "addon.disk=51",
            "That add-on",
            "addon.disk=-1",
            "That add-on",
            "addon.disk=1.5",
            "That add-on",
            "addon.sign=7",
            "That add-on",
            "addon.setup=2",
            "That add-on",
            "addon.x=1",
            "That add-on"),
        (field, title) -> {
          var form = site.visit("/").open().form("team");
          form.putAll(Urls.parameters(field));
          stripe.forgetRequests();
          var reply = site.visit("/checkout").post(form);

          assertThat(reply.status()).isEqualTo(400);
          assertThat(reply.text("h1")).startsWith(title);
          assertThat(
                  site.api("/api/checkout")
                      .send("POST", "plan=team&interval=month&" + field)
                      .status())
              .isEqualTo(400);
          assertThat(stripe.requests()).isEmpty();
        });
  }

  @Test
  void anotherStepCannotBeBoughtAtThisStepsPrice() {
    var form = site.visit("/").open().form("team");
    form.put("step.size", "50k");

    assertThat(site.visit("/checkout").post(form).total("team")).isEqualTo(money("EUR 40"));
  }

  @Test
  void aRepricedAddonIsShownBeforeItIsChargedAndTheChoicesAreKept() {
    var form = site.visit(CHOSEN).open().form("team");
    site.replace("pricing.yml", "0.33", "0.50").apply().settle();

    var notice = site.visit("/checkout").post(form);

    assertThat(notice.status()).isEqualTo(409);
    assertThat(notice.text(".totals")).startsWith("Total €74 a month");
    var session = stripe.session(site.visit("/checkout").post(notice.form("team")).sessionId());
    assertThat(site.newestOrder().path("amount").asText()).isEqualTo("74.00");
    assertThat(
            site.visit(session.path("cancel_url").asText().replace("https://shop.example", ""))
                .open()
                .total("team"))
        .isEqualTo(money("EUR 74"));
  }

  @Test
  void theApiTakesTheSameChoices() {
    var reply =
        site.api("/api/checkout")
            .send(
                "POST",
                "{\"plan\": \"team\", \"interval\": \"month\", \"step.size\": \"50k\", \"addon.disk\": 10}");

    assertThat(reply.json().at("/order/amount").asText()).isEqualTo("43.30");
  }

  @Test
  void ifStripeRoundsADiscountDifferentlyTheBuyerIsNotSentOnAndTheSellerIsTold() {
    site.replace("pricing.yml", "trial_days: 14", "trial_days: 0").settle();
    stripe.account().set(AccountSettings.Feature.PERCENT_ROUNDED_ON_SUBTOTAL, true);
    var form = site.visit("/pricing?quantity=3&addon.disk=1").from("BR").open().form("team");

    assertThat(site.visit("/checkout").from("BR").post(form).status()).isEqualTo(503);
    site.pass(Duration.ofMinutes(10));
    assertThat(site.api("/health").open().body()).contains("degraded", "with add-ons");
  }

  @Test
  void aPlanSaysWhereItBeginsOrEndsAndPastTheLastStepComesContactUs() {
    assertThat(site.visit("/").open().text("#plan-big"))
        .isEqualTo("big Available from 50K See it at 50K");
    assertThat(site.visit("/pricing?step.size=1M").open().text("#plan-team .absence"))
        .isEqualTo("Available up to 50K");
    assertThat(
            site.visit("/pricing?step.size=more").open().html().select(".cards a").eachAttr("href"))
        .containsOnly("mailto:sales@example.com");
    assertThat(site.visit("/pricing?step.size=2k").open().text(".warning"))
        .contains("not on offer");
    assertThat(site.visit("/api/pricing?step.size=2k").open().status()).isEqualTo(400);
  }

  @Test
  void aPlansOwnCopyFollowsItsStep() {
    site.write(
            "templates/copy/en.properties",
            "plan.team.tagline = {step}: {team.month} with {team.mails.included}\nhero.text = From {team.month}")
        .settle();

    assertThat(site.visit(CHOSEN).open().text(".hero p, #plan-team header p"))
        .isEqualTo("From €9.99 50K: €20 with 5,000");
  }

  @TestFactory
  Stream<DynamicTest> theCalculatorReadsNumbersAsPeopleTypeThem() {
    return Cases.each(
        Map.of("2,000", "€20.88", "2k", "€20.88", "1005.5", "€19.99", "lots", "€19.98"),
        (typed, estimate) ->
            assertThat(
                    site.visit("/pricing?usage.mails=" + typed)
                        .open()
                        .text("#calculator-team .sum"))
                .contains("≈ " + estimate));
  }

  @Test
  void theCardStatesEachRateWithTheRegionalDiscount() {
    assertThat(site.visit(CHOSEN).open().text("#plan-team .amount, #plan-team .rates"))
        .isEqualTo("from €20 mails 5,000 a month included then €0.90 per 1,000");
    assertThat(site.visit(CHOSEN).from("BR").open().text("#plan-team .rates"))
        .endsWith("then €0.45 per 1,000");
  }

  private JsonNode subscription() {
    return site.api("/api/subscriptions?ref=u").open().json().at("/data/0");
  }

  private static List<String> lines(JsonNode holder) {
    return holder
        .path("lines")
        .valueStream()
        .map(
            line ->
                Stream.of("kind", "id", "step", "quantity")
                    .map(field -> line.path(field).asText())
                    .collect(joining(" ")))
        .toList();
  }
}
