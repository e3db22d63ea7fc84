package dev.pricefront.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.demo.FakeStripe;
import dev.pricefront.plumbing.Json;
import dev.pricefront.testing.Call;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.Receiver;
import dev.pricefront.testing.TestJar;
import dev.pricefront.testing.TestSite;
import dev.pricefront.testing.TestStripe;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class KilledIT {
  @AutoClose final TestSite site = TestSite.of(TestSite.PRICING).withStripe().apply();
  @AutoClose final Receiver receiver = new Receiver();

  @Test
  void noAcknowledgedEventIsLostToSigkill() {
    var stripe = site.notifying(receiver).stripe();
    var acknowledged = new ConcurrentLinkedQueue<String>();
    try (var jar = TestJar.serve(site.folder(), site.variables())) {
      var form = jar.visit("/").open().form("lifetime");
      IntStream.range(0, 40).forEach(i -> stripe.simulator().pay(jar.checkout(form)));
      var events = new ConcurrentLinkedQueue<>(paymentEvents(stripe));
      var url = jar.url() + "/webhooks/stripe";
      // Stripe stops answering after a few orders, so the kill finds most events stored but not yet
      // worked on.
      var answered = new AtomicInteger();
      stripe.answer(
          request -> answered.incrementAndGet() < 15 ? stripe.forward(request) : stripe.never());
      Io.together(
          4,
          worker -> {
            for (var event = events.poll(); event != null; event = events.poll()) {
              if (deliver(url, event)) {
                acknowledged.add(Json.parse(event).orElseThrow().at("/data/object/id").asText());
              }
              if (acknowledged.size() >= 25) {
                jar.kill();
              }
            }
            return worker;
          });
    }
    stripe.mend();

    // Too soon for polling, which would find every payment and so prove nothing.
    site.clock().advance(Duration.between(site.clock().instant(), Instant.now()).plusSeconds(31));
    site.start().settle();

    var paid =
        site.api("/api/orders?status=paid").open().json().findValuesAsText("gateway_reference");
    assertThat(paid).containsAll(acknowledged).hasSizeGreaterThanOrEqualTo(25);
    assertThat(site.ledger()).hasSameSizeAs(paid);
    assertThat(receiver.taken()).hasSameSizeAs(paid);
  }

  /** Leaves out the expiry of the Session that the jar opens to test a checkout that failed. */
  static List<String> paymentEvents(TestStripe stripe) {
    return stripe.fakeStripe().takeWebhooks().stream()
        .filter(event -> event.contains("checkout.session.completed"))
        .toList();
  }

  static boolean deliver(String url, String event) {
    try {
      var signature =
          FakeStripe.signature(TestSite.WEBHOOK_SECRET, Instant.now().getEpochSecond(), event);
      return new Call(url).header("Stripe-Signature", signature).send("POST", event).status()
          == 200;
    } catch (IllegalStateException e) {
      return false;
    }
  }
}
