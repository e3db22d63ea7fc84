package dev.pricefront.orders.settlement;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.demo.api.AccountSettings;
import dev.pricefront.testing.Shop;
import dev.pricefront.testing.TestStripe;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SubscriptionTest extends Shop {
  @ParameterizedTest(name = "thin events: {0}")
  @ValueSource(booleans = {false, true})
  void aChangeInThePortalIsAnnouncedAndTheRenewalSaysWhatTheCustomerHasNow(boolean thin) {
    stripe.account().set(AccountSettings.Feature.THIN_EVENTS, thin);
    var id = subscribe("team", "ref=u&quantity=10");
    assertThat(brief(lastTold().at("/data/subscription")))
        .isEqualTo("active 10 team/month, access");

    simulator.changePrice(id, stripe.priceId("pro_year"), 1, 0);
    site.hear();
    assertThat(receiver.types()).containsExactly("payment.succeeded", "subscription.updated");
    assertThat(lastTold().at("/data/subscription")).isEqualTo(subscription("ref=u"));

    simulator.renew(id, true);
    site.hear();
    var renewal =
        receiver.taken().stream()
            .filter(told -> told.at("/data/payment/amount").asText().equals("144.00"))
            .findAny()
            .orElseThrow();
    assertThat(brief(renewal.at("/data/subscription"))).isEqualTo("active 1 pro/year, access");
    assertThat(renewal.at("/data/subscription/current_period_end").asText())
        .startsWith("2027-07-15");
    assertThat(renewal.at("/data/order/plan").asText()).isEqualTo("team");
  }

  @Test
  void everyStatusIsToldWithItsAccess() {
    var id = subscribe("pro", "ref=u");
    for (var expected :
        List.of(
            "paused, no",
            "active,",
            "past_due,",
            "unpaid, no",
            "incomplete, no",
            "trialing,",
            "canceled, no")) {
      var status = expected.split(",", -1)[0];
      simulator.edit(id, subscription -> subscription.put("status", status));
      site.hear();
      assertThat(brief(lastTold().at("/data/subscription")))
          .isEqualTo(expected.replace(",", " 1 pro/month,") + " access");
    }
    assertThat(receiver.types()).filteredOn("subscription.updated"::equals).hasSize(7);
  }

  @Test
  void aScheduledCancellationAndAPauseOfCollectionAreToldAndCanBeUndone() {
    var id = subscribe("team", "ref=u");
    List<Consumer<ObjectNode>> changes =
        List.of(
            s -> s.put("cancel_at_period_end", true),
            s -> s.put("cancel_at_period_end", false),
            s -> s.put("cancel_at", Instant.parse("2026-09-01T00:00:00Z").getEpochSecond()),
            s -> s.putNull("cancel_at").putObject("pause_collection").put("behavior", "void"),
            s -> s.putNull("pause_collection"),
            s -> s.withObjectProperty("metadata").removeAll());
    for (var change : changes) {
      simulator.edit(id, change);
      site.hear();
    }

    assertThat(receiver.taken().stream().skip(1).map(told -> told.at("/data/subscription")))
        .extracting(
            s ->
                s.path("version")
                    + " "
                    + s.path("status").asText()
                    + " "
                    + s.path("cancel_at").asText())
        .containsExactly(
            "2 active 2026-07-15T12:00:01Z",
            "3 active null",
            "4 active 2026-09-01T00:00:00Z",
            "5 paused null",
            "6 active null");

    simulator.renew(id, true);
    site.hear();
    assertThat(ledger()).as("it is followed without its metadata").hasSize(2);
  }

  @Test
  void aReplacedPriceKeepsItsPlanAndAForeignOneHasNone() {
    var id = subscribe("team", "ref=u");
    var old = stripe.priceId("pro_month");
    site.replace("pricing.yml", "EUR: 15,", "EUR: 17,").apply().settle();
    simulator.changePrice(id, old, 1, 0);
    site.hear();
    assertThat(brief(subscription("ref=u"))).isEqualTo("active 1 pro/month, access");

    var foreign =
        stripe.post(
            "/v1/prices",
            "product_data[name]=Deal&currency=eur&unit_amount=5&recurring[interval]=month&recurring[interval_count]=3");
    simulator.changePrice(id, foreign.path("id").asText(), 1, 0);
    site.hear();
    assertThat(brief(subscription("ref=u"))).isEqualTo("active 1 null/quarter, access");
  }

  @Test
  void refundingAProrationLeavesTheSubscriptionPaid() {
    var id = subscribe("team", "ref=u");
    var order = site.newestOrder().path("id").asText();
    site.pass(Duration.ofDays(1));
    simulator.changePrice(id, stripe.priceId("team_month"), 3, 300);
    site.hear();

    assertThat(site.refund(order, "a", "").json().path("amount").asText()).isEqualTo("3.00");
    assertThat(status()).isEqualTo("paid");
    site.refund(order, "b", "");
    assertThat(status()).isEqualTo("refunded");
    assertThat(brief(subscription("ref=u"))).isEqualTo("active 3 team/month, access");
  }

  @Test
  void onlyCashIsBookedAndARenewalMetFromCreditIsAnnounced() {
    var customer = newCustomer();
    simulator.credit(customer, 2100);
    simulator.pay(sessionOf(apiCheckout("plan=team&customer=" + customer)));
    site.hear();
    assertThat(ledger()).containsExactly("payment 4.00 4.00");

    simulator.credit(customer, 2500);
    simulator.renew(site.newestOrder().path("subscription").asText(), true);
    site.hear();
    assertThat(orderNews()).containsExactly("payment.succeeded", "renewal.covered");
    assertThat(site.refund(site.newestOrder().path("id").asText(), "k", "").status())
        .isEqualTo(201);
    assertThat(ledger()).containsExactlyInAnyOrder("payment 4.00 4.00", "refund (4.00) (4.00)");
  }

  @Test
  void aTrialWhoseInvoiceStaysADraftIsNotPaidAndTheSellerIsTold() {
    var id = subscribe("pro", "ref=u");
    simulator.draftRenewal(id, true);
    site.hear();
    assertThat(status()).isEqualTo("past_due");
    assertThat(orderNews()).containsExactly("trial.started", "invoice.finalization_failed");
    assertThat(site.admin("/subscriptions").open().text("main"))
        .contains("cannot be finalized", "location is not recognized");

    simulator.renew(id, true);
    site.hear();
    assertThat(status()).isEqualTo("paid");
    assertThat(site.admin("/subscriptions").open().text("main")).doesNotContain("Needs a look");
  }

  @Test
  void aDraftIsUsualForAWhileAndThenStuckThoughNoEventSaysSo() {
    simulator.draftRenewal(subscribe("pro", "ref=u"), false);
    site.hear();
    site.pass(Duration.ofDays(2));
    assertThat(status()).isEqualTo("trialing");

    site.pass(Duration.ofDays(2));
    assertThat(orderNews()).containsExactly("trial.started", "invoice.finalization_failed");
  }

  @Test
  void aSubscriptionWhoseFirstDebitBouncedIsFollowedToItsEnd() {
    var session = checkout("team", "ref=u");
    simulator.payLater(session);
    simulator.clear(session, false);
    site.hear();
    var id = stripe.session(session).path("subscription").asText();
    assertThat(site.newestOrder().toString()).contains("\"failed\"", id);
    assertThat(lastTold().at("/data/subscription/id").asText()).isEqualTo(id);
    assertThat(site.admin("/subscriptions").open().text("main")).contains("first payment failed");

    simulator.cancel(id);
    site.hear();
    assertThat(orderNews()).containsExactly("payment.failed", "subscription.canceled");
    assertThat(brief(subscription("ref=u"))).isEqualTo("canceled 2 team/month, no access");
  }

  @Test
  void aChangeThatNoListedEventTellsOfIsFoundAfterThePeriodEnds() {
    var id = subscribe("team", "ref=u");
    simulator.cancel(id);
    stripe.answer(
        request ->
            request.path().equals("/v1/events") ? TestStripe.outage() : stripe.forward(request));
    site.pass(Duration.ofDays(31));
    assertThat(subscription("ref=u").path("access").asBoolean()).isTrue();

    site.pass(Duration.ofDays(2));
    assertThat(subscription("ref=u").path("access").asBoolean()).isFalse();
  }

  @Test
  void theApiAnswersForOneCustomerOnly() {
    subscribe("team", "ref=a");
    var id = subscribe("pro", "ref=b");
    var customer = site.newestOrder().path("customer").asText();

    assertThat(
            site.api("/api/subscriptions?customer=" + customer)
                .open()
                .json()
                .path("data")
                .valueStream()
                .map(found -> found.path("id").asText()))
        .containsExactly(id);
    assertThat(site.api("/api/subscriptions?ref=c").open().json().path("data")).isEmpty();
    assertThat(site.api("/api/subscriptions?ref=").open().status()).isEqualTo(400);
    assertThat(site.visit("/api/subscriptions?ref=a").open().status()).isEqualTo(401);
  }

  @Test
  void aDuplicateIsPointedOutUntilOneOfThemEnds() {
    var first = subscribe("team", "ref=u&email=a@example.com");
    subscribe("team", "ref=other&email=b@example.com");
    assertThat(site.admin("/subscriptions").open().text("main")).doesNotContain("duplicate");

    subscribe("team", "ref=u&email=c@example.com");
    simulator.renew(first, true);
    site.hear();
    assertThat(site.admin("/subscriptions").open().html().select(".note:contains(A duplicate)"))
        .hasSize(1);
    assertThat(site.admin("/orders").open().text(".note.bad")).contains("duplicate");

    simulator.cancel(first);
    site.hear();
    assertThat(site.admin("/subscriptions").open().text("main")).doesNotContain("duplicate");
  }
}
