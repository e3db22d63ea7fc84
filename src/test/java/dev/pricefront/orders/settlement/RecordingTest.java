package dev.pricefront.orders.settlement;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.testing.FakeServer;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.Shop;
import dev.pricefront.testing.TestStripe;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordingTest extends Shop {
  @Test
  void oneOrderOneEntryAndOneNotificationHoweverOftenWeHear() {
    var form =
        site.visit("/pricing?ref=user+7&email=a+b@example.com").from("JP").open().form("lifetime");
    var session = site.visit("/checkout").from("JP").post(form).sessionId();
    assertThat(site.newestOrder().toString())
        .contains("\"status\":\"open\"", "\"amount\":\"48000\"", "\"country\":\"JP\"");
    assertThat(stripe.session(session).toString())
        .contains("\"client_reference_id\":\"user 7\"", "\"customer_email\":\"a+b@example.com\"");
    simulator.pay(session);
    var event = stripe.fakeStripe().takeWebhooks().get(0);

    var statuses =
        Io.together(
            9,
            i ->
                (i % 3 == 0
                        ? site.visit("/welcome?session_id=" + session).open()
                        : site.webhook(event.replace("evt_", "evt_" + i % 2)))
                    .status());
    later(Duration.ofHours(1));

    assertThat(statuses).containsOnly(200);
    assertThat(status()).isEqualTo("paid");
    assertThat(ledger()).containsExactly("payment 48000 300.00");
    assertThat(receiver.requests()).hasSize(1);
    assertThat(receiver.taken().get(0).toString())
        .contains("payment.succeeded", "\"ref\":\"user 7\"", "\"status\":\"paid\"");
  }

  @ParameterizedTest
  @CsvSource({
    "lifetime, true, paid, payment.succeeded",
    "lifetime, false, failed, payment.failed",
    "team, true, paid, payment.succeeded",
    "team, false, failed, payment.failed"
  })
  void aDelayedPaymentIsPendingUntilItClears(
      String plan, boolean paid, String status, String told) {
    var session = checkout(plan, "");
    simulator.payLater(session);
    site.hear();
    assertThat(status()).isEqualTo("pending");
    assertThat(ledger()).isEmpty();

    simulator.clear(session, paid);
    site.hear();

    assertThat(status()).isEqualTo(status);
    assertThat(ledger()).hasSize(paid ? 1 : 0);
    assertThat(orderNews()).containsExactly(told);
  }

  @Test
  void aSubscriptionGoesFromTrialThroughRenewalsToItsEnd() {
    sell("pro", "currency=USD");
    var subscription = site.newestOrder().path("subscription").asText();
    var statuses = new ArrayList<>(List.of(status()));

    for (var step :
        List.<Runnable>of(
            () -> simulator.renew(subscription, true),
            () -> simulator.renew(subscription, false),
            () -> simulator.renew(subscription, true),
            () -> simulator.cancel(subscription))) {
      site.pass(Duration.ofDays(1));
      step.run();
      site.hear();
      statuses.add(status());
    }

    assertThat(statuses).containsExactly("trialing", "paid", "past_due", "paid", "canceled");
    assertThat(ledger()).containsExactly("payment 16.00 14.55", "payment 16.00 14.55");
    assertThat(orderNews())
        .containsExactly(
            "trial.started",
            "payment.succeeded",
            "payment.failed",
            "payment.succeeded",
            "subscription.canceled");
  }

  @Test
  void whatStripeWillNotSayIsUnknownUntilItDoes() {
    simulator.pay(checkout("lifetime", ""));
    stripe.breakDown();
    site.hear();
    assertThat(status()).isEqualTo("unknown");

    stripe.mend();
    site.pass(Duration.ofSeconds(2));
    assertThat(status()).isEqualTo("paid");
  }

  @Test
  void aRenewalIsRecordedThoughTheFirstDebitBounced() {
    var session = checkout("team", "");
    simulator.payLater(session);
    simulator.clear(session, false);
    site.hear();
    assertThat(status()).isEqualTo("failed");

    simulator.renew(stripe.session(session).path("subscription").asText(), true);
    site.hear();

    assertThat(status()).isEqualTo("paid");
    assertThat(ledger()).hasSize(1);
  }

  @Test
  void whatARestrictedKeyMayNotReadIsNotGuessed() {
    var order = sell("team", "");
    simulator.cancel(site.newestOrder().path("subscription").asText());
    site.hear();
    stripe.answer(
        request -> {
          var answer = stripe.forward(request);
          return request.method().equals("POST") ? TestStripe.outage() : answer;
        });
    site.refund(order, "k", "");
    stripe.answer(
        request ->
            request.path().matches("/v1/(subscriptions|refunds).*")
                ? FakeServer.Answer.of(403, "{\"error\":{\"type\":\"invalid_request_error\"}}")
                : stripe.forward(request));

    site.pass(Duration.ofHours(2));
    site.refund(order, "k", "");

    assertThat(status()).isEqualTo("canceled");
    assertThat(receiver.types()).doesNotContain("refund.failed");
    assertThat(stripe.requests("POST", "/v1/refunds"))
        .as("an old attempt is not sent again")
        .hasSize(1);
  }

  @Test
  void anAddressThatStripeWouldRefuseIsDropped() {
    var session = checkout("lifetime", "email=a,b@example.com");

    assertThat(stripe.session(session).path("customer_email").asText("")).isEmpty();
    assertThat(GatewayException.refused("Invalid email: a,b@example.com"))
        .hasMessage("Invalid email: [address]");
  }

  @Test
  void anotherAmountThanWasShownIsFlaggedUntilSomeoneAcceptsIt() {
    var session = checkout("lifetime", "");
    stripe.answer(
        request ->
            FakeServer.Answer.of(200, stripe.forward(request).body().replace(":30000", ":29000")));
    simulator.pay(session);
    site.hear();

    assertThat(site.newestOrder().toString())
        .contains("\"status\":\"flagged\"", "showed EUR 300.00, but stripe asked for EUR 290.00");
    assertThat(site.admin("/orders").open().text(".note.bad")).contains("another amount");
    assertThat(ledger()).containsExactly("payment 290.00 290.00");
    assertThat(receiver.types()).containsExactly("order.flagged");

    site.admin("/orders/" + site.newestOrder().path("id").asText() + "/accept").post(Map.of());
    site.settle();
    assertThat(receiver.types()).containsExactly("order.flagged", "payment.succeeded");
  }

  @Test
  void taxAndPromotionCodesAreNoReasonToFlag() {
    var session = checkout("lifetime", "");
    stripe.answer(
        request ->
            FakeServer.Answer.of(
                200,
                stripe
                    .forward(request)
                    .body()
                    .replaceAll("(amount_total|amount_received)\":30000", "$1\":24000")
                    .replace(
                        "\"amount_discount\":0,\"amount_tax\":0",
                        "\"amount_discount\":10000,\"amount_tax\":4000")));
    simulator.pay(session);
    site.hear();

    assertThat(status()).isEqualTo("paid");
    assertThat(ledger()).containsExactly("payment 240.00 240.00");
  }
}
