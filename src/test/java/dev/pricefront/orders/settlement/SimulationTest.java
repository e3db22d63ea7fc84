package dev.pricefront.orders.settlement;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.demo.api.AccountSettings;
import dev.pricefront.demo.billing.StripeSimulator;
import dev.pricefront.money.Money;
import dev.pricefront.testing.FakeServer;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.Receiver;
import dev.pricefront.testing.Shop;
import dev.pricefront.testing.TestStripe;
import dev.pricefront.testing.Thoroughness;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Hundreds of purchases in a world where everything that can be repeated, lost or reordered is. */
class SimulationTest extends Shop {
  private static final int PURCHASES = Thoroughness.pick(250, 1000);
  private static final int PER_ROUND = 50;

  private final Random random = new Random(2026);
  private final List<String> inFlight = new ArrayList<>();
  private final List<Runnable> toCome = new ArrayList<>();
  private final List<String> sessions = new ArrayList<>();
  private final List<String> prices = new ArrayList<>();

  @Test
  void theLedgerAndTheApplicationEndUpAgreeingWithStripe() {
    var forms = new ArrayList<Map<String, String>>();
    for (var currency : List.of("EUR", "USD", "JPY")) {
      var page = site.visit("/?quantity=3&currency=" + currency).open();
      Stream.of("lifetime", "lifetime", "lifetime", "pro", "team")
          .map(page::form)
          .forEach(forms::add);
    }
    Stream.of("pro_month", "pro_year", "team_month").map(stripe::priceId).forEach(prices::add);
    var faults = new Random(7);
    stripe.answer(
        request ->
            faults.nextInt(40) == 0
                ? failing(request, faults.nextBoolean())
                : stripe.forward(request));
    receiver.answer(
        request ->
            receiver.take(request).status() == 204 && faults.nextInt(20) > 0
                ? FakeServer.Answer.of(204, "")
                : FakeServer.Answer.of(500, ""));

    for (var bought = 0; bought < PURCHASES; ) {
      var form = forms.get(random.nextInt(forms.size()));
      var reply = site.visit("/checkout").post(form);
      if (reply.status() == 303) {
        pay(reply.sessionId());
        if (!form.get("interval").equals("once")) {
          sessions.add(reply.sessionId());
        }
        if (++bought % PER_ROUND == 0) {
          playRound(bought % 250 == 0);
        }
      }
    }
    while (!toCome.isEmpty()) {
      playRound(false);
    }
    stripe.mend();
    receiver.answer(receiver::take);
    IntStream.range(0, 3).forEach(i -> site.pass(Duration.ofHours(12)));

    var entries = site.ledger();
    var ours =
        entries.stream()
            .collect(
                toMap(
                    row -> row.get("Currency"),
                    row -> Receiver.number(row.get("Amount")),
                    BigDecimal::add));
    var theirs =
        simulator.takings().stream().collect(toMap(Money::code, Money::major, BigDecimal::add));
    var payments =
        entries.stream()
            .filter(row -> row.get("Kind").equals("payment"))
            .map(row -> row.get("Order"))
            .toList();
    var told =
        receiver.taken().stream()
            .filter(m -> m.path("type").asText().equals("payment.succeeded"))
            .map(m -> m.at("/data/order/id").asText());
    assertThat(ours).hasSize(3).isEqualTo(theirs);
    assertThat(payments)
        .hasSameSizeAs(simulator.takings())
        .hasSizeGreaterThan(PURCHASES * 7 / 10)
        .containsExactlyInAnyOrderElementsOf(told.toList());
    assertThat(entries.stream().map(row -> row.get("Kind")).distinct())
        .contains("payment", "refund", "refund_reversed", "dispute", "dispute_reversed");
    assertThat(subscriptionsAsTold())
        .hasSizeGreaterThan(PURCHASES * 3 / 10)
        .isEqualTo(subscriptionsAtStripe());
    assertThat(receiver.types())
        .contains("renewal.covered", "invoice.finalization_failed", "dispute.prevented");
  }

  /**
   * Each subscription as an application knows it, if it keeps the highest version that it is sent.
   */
  private Map<String, String> subscriptionsAsTold() {
    return receiver.taken().stream()
        .map(told -> told.at("/data/subscription"))
        .filter(JsonNode::isObject)
        .sorted(comparing(s -> s.path("version").asInt()))
        .collect(
            toMap(
                s -> s.path("id").asText(),
                s ->
                    Stream.of("status", "plan", "interval", "quantity", "current_period_end")
                            .map(field -> s.path(field).asText())
                            .collect(joining(" "))
                        + " "
                        + s.hasNonNull("cancel_at"),
                (older, newer) -> newer));
  }

  private Map<String, String> subscriptionsAtStripe() {
    var held = new HashMap<String, String>();
    for (var session : sessions) {
      var id = stripe.session(session).path("subscription").asText();
      var subscription = stripe.get("/v1/subscriptions/" + id);
      var item = subscription.at("/items/data/0");
      var status = subscription.path("status").asText();
      held.put(
          id,
          String.join(
              " ",
              subscription.hasNonNull("pause_collection") && !status.equals("canceled")
                  ? "paused"
                  : status,
              item.at("/price/lookup_key").asText().replace('_', ' '),
              item.path("quantity").asText(),
              Instant.ofEpochSecond(item.path("current_period_end").asLong()).toString(),
              subscription.path("cancel_at_period_end").asText()));
    }
    return held;
  }

  /** A few things happen to a subscription, one in each round. */
  private void live(String id, String customer, int changesLeft) {
    switch (random.nextInt(9)) {
      case 0 -> simulator.renew(id, false);
      case 1 ->
          simulator.changePrice(
              id,
              prices.get(random.nextInt(prices.size())),
              2 + random.nextInt(9),
              random.nextInt(2) * 300L);
      case 2 ->
          simulator.edit(
              id, s -> s.put("cancel_at_period_end", !s.path("cancel_at_period_end").asBoolean()));
      case 3 -> simulator.edit(id, s -> s.putObject("pause_collection").put("behavior", "void"));
      case 4 -> {
        var status = random.nextBoolean() ? "unpaid" : "paused";
        simulator.edit(id, s -> s.put("status", status));
      }
      case 5 -> {
        simulator.credit(customer, random.nextBoolean() ? 700 : 1_000_000);
        simulator.renew(id, true);
      }
      case 6 -> simulator.draftRenewal(id, true);
      default -> simulator.renew(id, true);
    }
    if (changesLeft > 0) {
      toCome.add(() -> live(id, customer, changesLeft - 1));
    } else if (random.nextInt(3) == 0) {
      toCome.add(() -> simulator.cancel(id));
    }
  }

  private FakeServer.Answer failing(FakeServer.Request request, boolean afterDoingIt) {
    if (afterDoingIt) {
      stripe.forward(request);
    }
    return TestStripe.outage();
  }

  private void pay(String session) {
    if (random.nextInt(10) == 0) {
      var clears = random.nextBoolean();
      simulator.payLater(session);
      toCome.add(() -> simulator.clear(session, clears));
      return;
    }
    simulator.pay(session);
    if (random.nextInt(4) == 0) {
      toCome.add(() -> afterwards(stripe.session(session)));
    }
  }

  private void afterwards(JsonNode session) {
    var intent = session.path("payment_intent").asText();
    var choice = random.nextInt(4);
    if (intent.isEmpty()) {
      live(session.path("subscription").asText(), session.path("customer").asText(), choice);
    } else if (choice == 0) {
      var dispute = simulator.dispute(intent);
      var end = random.nextInt(5);
      toCome.add(
          end < 3
              ? () ->
                  simulator.preventDispute(
                      dispute, List.of(StripeSimulator.Prevention.values()).get(end))
              : () -> simulator.closeDispute(dispute, end == 3));
    } else if (choice == 1) {
      var refund =
          stripe.post("/v1/refunds", "amount=777&payment_intent=" + intent).path("id").asText();
      toCome.add(() -> simulator.failRefund(refund));
    } else {
      site.refund(
          session.at("/metadata/pricefront_order").asText(),
          "k",
          choice == 2 ? "{\"amount\": 33}" : "");
    }
  }

  /**
   * Of the webhooks a tenth are lost, a third come twice, and some wait for a later round. In some
   * rounds they are thin.
   */
  private void playRound(boolean restart) {
    var acts = List.copyOf(toCome);
    toCome.clear();
    acts.forEach(Runnable::run);
    stripe.account().set(AccountSettings.Feature.THIN_EVENTS, random.nextBoolean());
    for (var event : stripe.fakeStripe().takeWebhooks()) {
      inFlight.addAll(
          Collections.nCopies(random.nextInt(10) == 0 ? 0 : random.nextInt(3) == 0 ? 2 : 1, event));
    }
    Collections.shuffle(inFlight, random);
    var arriving = inFlight.subList(0, inFlight.size() * 4 / 5);
    var queue = new ConcurrentLinkedQueue<>(arriving);
    arriving.clear();
    Io.together(
        4,
        worker -> {
          for (var event = queue.poll(); event != null; event = queue.poll()) {
            assertThat(site.webhook(event).status()).isEqualTo(200);
            if (worker < 2 && !restart) {
              site.settle();
            }
          }
          return worker;
        });
    if (restart) {
      site.start();
    }
    site.pass(Duration.ofMinutes(5));
  }
}
