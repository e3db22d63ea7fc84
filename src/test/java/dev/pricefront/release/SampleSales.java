package dev.pricefront.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.demo.FakeStripe;
import dev.pricefront.demo.billing.StripeSimulator;
import dev.pricefront.plumbing.Json;
import dev.pricefront.testing.Call;
import dev.pricefront.testing.FakeServer;
import dev.pricefront.testing.FakeServer.Answer;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.Receiver;
import dev.pricefront.testing.Reply;
import dev.pricefront.testing.TestJar;
import dev.pricefront.testing.TestStripe;
import java.time.Instant;
import java.util.Map;
import java.util.function.Predicate;

/** Buys from a running jar until it has an order of every status. Each step is about the newest. */
final class SampleSales {
  static final String ERASED = "forget-me";

  private final TestJar jar;
  private final TestStripe stripe;
  private final StripeSimulator simulator;
  private final FakeServer paystack;
  private final Receiver receiver;
  private int buyers;

  SampleSales(TestJar jar, TestStripe stripe, FakeServer paystack, Receiver receiver) {
    this.jar = jar;
    this.stripe = stripe;
    this.simulator = stripe.simulator();
    this.paystack = paystack;
    this.receiver = receiver;
  }

  void make() {
    Io.until("there are rates", () -> api("/rates/latest").open().status() == 200);
    subscriptions();
    refundsAndDisputes();
    quotes();
    undeliveredNotifications();
    unpaid();
  }

  private void subscriptions() {
    pay(checkout("US", "pro", ""), "trialing");

    pay(checkout("DE", "pro", "interval=year"), "trialing");
    renew(1);

    pay(checkout("BR", "team", "quantity=5"), "paid");
    renew(2);
    renew(3);

    pay(checkout("JP", "team", ""), "paid");
    simulator.renew(order().path("subscription").asText(), false);
    await("past_due");

    pay(checkout("DE", "team", "ref=" + ERASED), "paid");
    simulator.cancel(order().path("subscription").asText());
    await("canceled");
  }

  private void refundsAndDisputes() {
    pay(checkout("JP", "lifetime", ""), "paid");
    refund("{\"amount\": \"2000\"}");

    // The provider has no rupees, so these entries wait for a rate.
    pay(checkout("IN", "lifetime", ""), "paid");
    refund("");
    await("refunded");

    dispute();
    simulator.closeDispute(dispute(), false);
    await("charged_back");
    simulator.closeDispute(dispute(), true);
    await("paid");
  }

  private void quotes() {
    pay(quote("SGD").sessionId(), "paid");

    paystack.answer(200, Map.of("status", true, "data", Map.of("authorization_url", jar.url())));
    assertThat(quote("NGN").status()).isEqualTo(303);
    var asked = paystack.requests().get(0).json();
    var payment = Json.object().put("id", 1).put("status", "success").put("currency", "NGN");
    payment.set("amount", asked.path("amount"));
    paystack.answer(200, Map.of("status", true, "data", payment));
    comeBack("paid");
  }

  private void undeliveredNotifications() {
    Io.until(
        "every notification is delivered",
        () -> !admin("/notifications").text("table").contains("waiting"));
    receiver.answer(503, "");

    pay(checkout("US", "team", "quantity=3"), "paid");

    var session = checkout("DE", "lifetime", "");
    stripe.answer(
        request -> {
          var answer = stripe.forward(request);
          return Answer.of(
              answer.status(), answer.body().replaceAll("(\"amount_(sub)?total\"):\\d+", "$1:100"));
        });
    pay(session, "flagged");
    stripe.mend();
  }

  private void unpaid() {
    simulator.payLater(checkout("DE", "lifetime", ""));
    await("pending");

    var bounced = checkout("DE", "lifetime", "");
    simulator.payLater(bounced);
    simulator.clear(bounced, false);
    await("failed");

    stripe.post("/v1/checkout/sessions/" + checkout("US", "pro", "") + "/expire", "");
    comeBack("expired");

    checkout("US", "lifetime", "");

    checkout("US", "team", "");
    stripe.breakDown();
    comeBack("unknown");

    // This one never gets a Session.
    assertThat(press("US", "lifetime", "", Map.of()).status()).isEqualTo(503);
  }

  /** Returns the Session's id. */
  @CanIgnoreReturnValue
  private String checkout(String country, String plan, String query) {
    return press(country, plan, query, Map.of()).sessionId();
  }

  private Reply press(String country, String plan, String query, Map<String, String> more) {
    var buyer = "user-" + ++buyers;
    var form = jar.visit("/pricing?" + query).from(country).open().form(plan);
    form.putIfAbsent("ref", buyer);
    form.put("email", buyer + "@example.com");
    form.putAll(more);
    return jar.visit("/checkout").from(country).post(form);
  }

  private Reply quote(String currency) {
    var address = press("DE", "lifetime", "", Map.of("pay_in", currency)).header("Location");
    var confirm = jar.visit(address).from("DE").open().html().expectFirst("#confirm");
    return jar.visit(confirm.attr("action")).from("DE").post(Map.of("email", "ada@example.com"));
  }

  private void pay(String session, String status) {
    simulator.pay(session);
    await(status);
  }

  private void renew(int payments) {
    simulator.renew(order().path("subscription").asText(), true);
    await("payment " + payments, order -> order.path("payments").size() == payments);
  }

  private void refund(String body) {
    var id = order().path("id").asText();
    var reply = api("/api/orders/" + id + "/refunds").header("Idempotency-Key", id);
    assertThat(reply.send("POST", body).status()).isEqualTo(201);
  }

  @CanIgnoreReturnValue
  private String dispute() {
    var session = checkout("US", "lifetime", "");
    pay(session, "paid");
    var dispute = simulator.dispute(stripe.session(session).path("payment_intent").asText());
    await("disputed");
    return dispute;
  }

  private void comeBack(String status) {
    jar.visit("/welcome?order=" + order().path("id").asText()).open();
    assertThat(order().path("status").asText()).isEqualTo(status);
  }

  private void await(String status) {
    await(status, order -> order.path("status").asText().equals(status));
  }

  private void await(String what, Predicate<JsonNode> reached) {
    for (var event : stripe.fakeStripe().takeWebhooks()) {
      var signature =
          FakeStripe.signature(RestoredSite.WEBHOOK_SECRET, Instant.now().getEpochSecond(), event);
      jar.visit("/webhooks/stripe").header("Stripe-Signature", signature).send("POST", event);
    }
    Io.until("order " + buyers + " reaches " + what, () -> reached.test(order()));
  }

  private JsonNode order() {
    var id = api("/api/orders?limit=1").open().json().at("/data/0/id").asText();
    return api("/api/orders/" + id).open().json();
  }

  private Call api(String path) {
    return jar.visit(path).header("X-API-Key", RestoredSite.API_KEY);
  }

  private Reply admin(String path) {
    return jar.visit("/admin" + path).password(RestoredSite.PASSWORD).open();
  }
}
