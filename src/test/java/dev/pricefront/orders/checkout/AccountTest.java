package dev.pricefront.orders.checkout;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.demo.FakeStripe;
import dev.pricefront.demo.api.AccountSettings.Feature;
import dev.pricefront.testing.Amounts;
import dev.pricefront.testing.FakeServer;
import dev.pricefront.testing.Postgres;
import dev.pricefront.testing.Shop;
import dev.pricefront.testing.TestStripe;
import java.time.Duration;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Checkout on accounts unlike the demo's, and what the operator is told when it fails. */
class AccountTest extends Shop {
  private static final String SESSIONS = "/v1/checkout/sessions";

  @ParameterizedTest
  @EnumSource(
      names = {"MANAGED_PAYMENTS", "NO_MANAGED_PAYMENTS_PARAMETER", "AUTOMATIC_TAX", "TAX_PENDING"})
  void noDefaultOfTheAccountRefusesASessionOrChangesItsAmount(Feature feature) {
    stripe.account().set(feature, true);

    assertThat(stripe.session(checkout("lifetime", "")).path("amount_total").asInt())
        .isEqualTo(30_000);
    assertThat(stripe.session(checkout("team", "currency=JPY")).path("amount_total").asInt())
        .isEqualTo(4000);
  }

  @Test
  void anAddressThatStripeRefusesIsLeftOut() {
    var session = stripe.session(checkout("lifetime", "ref=u&email=a@example.c0m"));

    assertThat(session.path("customer_email").asText("")).isEmpty();
    assertThat(session.path("client_reference_id").asText()).isEqualTo("u");
    assertThat(health()).contains("\"ok\"");
  }

  @ParameterizedTest
  @ValueSource(strings = {"client_reference_id", "locale", "cancel_url"})
  void noOtherConvenienceBlocksASale(String parameter) {
    refuseSessions(form -> form.containsKey(parameter), parameter);

    sell("lifetime", "ref=u");
    assertThat(lastTold().at("/data/order/ref").asText()).isEqualTo("u");
  }

  @Test
  void aRefusedOfferDegradesTheSiteUntilThatOfferOpensAgain() {
    refuseSessions(form -> "usd".equals(form.get("currency")), "");
    assertThat(site.buy("/?currency=USD", "lifetime").status()).isEqualTo(503);
    sell("lifetime", "");

    assertThat(site.visit("/health").open().body())
        .contains("degraded", "refused by stripe")
        .doesNotContain("No, thanks");
    assertThat(site.admin("/orders").open().text(".note.bad"))
        .contains("lifetime / once in USD", "No, thanks");
    assertThat(site.api("/metrics").open().body())
        .contains(
            "pricefront_problems{kind=\"checkout\"} 1.0", "pricefront_checkout_failures_total 1.0");

    stripe.mend();
    site.pass(Duration.ofSeconds(5));
    assertThat(health()).contains("\"ok\"");
    assertThat(site.api("/api/orders").open().json().path("data"))
        .as("a rehearsal makes no order")
        .hasSize(2);
  }

  @Test
  void oneWrongCustomerDoesNotDegradeTheSite() {
    assertThat(apiCheckout("plan=team&currency=EUR&customer=cus_none").status()).isEqualTo(422);
    assertThat(health()).contains("\"ok\"");
    site.settle();
    assertThat(health()).contains("\"ok\"");
  }

  @Test
  void aMissingPermissionIsNamedAndWhatItHidIsRecordedOnceItIsGranted() {
    stripe.account().grant(TestStripe.PERMISSIONS_TO_SELL);
    stripe.account().revoke("invoice_read", "subscription_read");
    site.set("STRIPE_SECRET_KEY", "rk_test_x").start();
    var customer = newCustomer();
    simulator.credit(customer, 2100);
    var session = sessionOf(apiCheckout("plan=team&currency=EUR&ref=u&customer=" + customer));
    simulator.pay(session);
    site.hear();
    assertThat(site.visit("/health").open().body())
        .contains("degraded", "Invoices: Read", "Subscriptions: Read")
        .doesNotContain("rk_test", "acct_");
    assertThat(brief(subscription("ref=u"))).isEqualTo("active 2 team/month, access");

    simulator.renew(stripe.session(session).path("subscription").asText(), true);
    later(Duration.ofDays(40));
    stripe.account().grant(TestStripe.PERMISSIONS_TO_SELL);
    site.pass(Duration.ofMinutes(15));
    assertThat(health()).contains("\"ok\"");
    assertThat(ledger())
        .containsExactlyInAnyOrder(
            "payment 25.00 25.00", "correction (21.00) (21.00)", "payment 25.00 25.00");
  }

  @Test
  void aKeyThatMayNotReadProductsStillSells() {
    stripe.account().grant(TestStripe.PERMISSIONS_TO_SELL);
    stripe.account().revoke("product_read");
    site.set("STRIPE_SECRET_KEY", "rk_test_x").start();

    sell("lifetime", "");
    assertThat(status()).isEqualTo("paid");
    assertThat(health()).contains("Products: Read");
  }

  @ParameterizedTest(name = "thin events: {0}")
  @ValueSource(booleans = {false, true})
  void aWrongWebhookSecretDegradesTheSiteUntilOneIsTaken(boolean thin) {
    stripe.account().set(Feature.THIN_EVENTS, thin);
    simulator.pay(checkout("lifetime", ""));
    var event = stripe.fakeStripe().takeWebhooks().get(0);
    assertThat(badlySigned(event)).isEqualTo(400);
    site.settle();
    assertThat(health()).contains("degraded", "STRIPE_WEBHOOK_SECRET");

    site.webhook(event);
    assertThat(health()).contains("\"ok\"");
  }

  @Test
  void aStrangersWebhooksDegradeNothingAndCostFewReads() {
    var session = checkout("lifetime", "");
    simulator.pay(session);
    var seen = stripe.fakeStripe().takeWebhooks().get(0);
    site.webhook(seen);
    site.settle().stripe().forgetRequests();

    for (var second = 0; second < 60; second++) {
      Stream.of(seen, seen.replace("evt_", "evt_" + second), "junk").forEach(this::badlySigned);
      site.pass(Duration.ofSeconds(1));
    }
    assertThat(health()).contains("\"ok\"");
    assertThat(stripe.requests("GET", "/v1/events")).hasSizeBetween(1, 12);
    assertThat(site.api("/metrics").open().body())
        .contains("pricefront_webhooks_refused_total{gateway=\"stripe\"} 180.0");
  }

  @Test
  void aPriceOfAnArchivedProductIsRefusedByName() {
    stripe.post("/v1/products/pricefront_team", "active=false");
    site.pass(Duration.ofMinutes(15));

    assertThat(health()).contains("degraded");
    assertThat(site.admin("").open().text(".note.bad"))
        .contains("team_month belongs to the archived Product pricefront_team");
    site.apply().settle();
    assertThat(health()).contains("\"ok\"");
  }

  @Test
  void aPriceThatHoldsACurrencyBackIsNamed() {
    var price =
        stripe
            .post(
                "/v1/prices",
                "product_data[name]=Old&currency=eur&unit_amount=900&currency_options[usd][unit_amount]=1000")
            .path("id")
            .asText();
    site.replace("pricing.yml", "{EUR: 300, USD: 320, JPY: 48000}", price).settle();

    var named = "No plan is offered in JPY, which the Price " + price + " lacks";
    assertThat(site.run("plan").output()).contains(named);
    assertThat(site.admin("").open().text(".note.warn")).contains(named);
  }

  @Test
  void aHostWithAWipedDiskStartsWhileStripeIsDown() {
    site.set("DATABASE_URL", Postgres.url()).start().settle();
    stripe.breakDown();
    site.set("DATA_DIR", "another-disk").start();

    assertThat(site.visit("/").open().price("pro")).isEqualTo(Amounts.money("EUR 15"));
    assertThat(health()).contains("degraded");
  }

  @CanIgnoreReturnValue
  private int badlySigned(String event) {
    var signature =
        FakeStripe.signature("whsec_other", site.clock().instant().getEpochSecond(), event);
    return site.visit("/webhooks/stripe")
        .header("Stripe-Signature", signature)
        .send("POST", event)
        .status();
  }

  private void refuseSessions(Predicate<Map<String, String>> which, String parameter) {
    var error =
        Map.of(
            "error",
            Map.of("type", "invalid_request_error", "message", "No, thanks.", "param", parameter));
    stripe.answer(
        request ->
            request.path().equals(SESSIONS) && which.test(request.parameters())
                ? FakeServer.Answer.of(400, error)
                : stripe.forward(request));
  }
}
