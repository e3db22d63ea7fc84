package dev.pricefront.orders;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.cli.TestSite;
import dev.pricefront.demo.World;
import dev.pricefront.testing.Receiver;
import dev.pricefront.testing.TestProvider;
import dev.pricefront.testing.TestStripe;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;

/**
 * A live site with a rate provider and a seller's application, for tests of what follows a sale.
 */
abstract class Shop {
  @AutoClose final TestSite site = TestSite.example().withStripe();
  @AutoClose final TestProvider provider = new TestProvider(site.clock());
  @AutoClose final Receiver receiver = new Receiver();
  final TestStripe stripe = site.stripe();
  final World world = stripe.world();

  /** A subclass may choose another database here. */
  void configure() {}

  @BeforeEach
  void open() {
    configure();
    site.write("pricing.yml", provider.in(TestSite.PRICING))
        .notifying(receiver)
        .apply()
        .start()
        .settle();
  }

  /** Returns the Session's id. A second passes, so that orders have an order. */
  @CanIgnoreReturnValue
  String checkout(String plan, String query) {
    site.clock().advance(Duration.ofSeconds(1));
    return site.buy("/pricing?" + query, plan).sessionId();
  }

  /** Returns the order's id. */
  @CanIgnoreReturnValue
  String sell(String plan, String query) {
    world.pay(checkout(plan, query));
    site.hear();
    return site.newestOrder().path("id").asText();
  }

  String status() {
    return site.newestOrder().path("status").asText();
  }

  /** As "payment 48000 300.00": the kind, the amount and its value in euros. */
  List<String> ledger() {
    return site.ledger().stream()
        .map(
            row -> (row.get("Kind") + " " + row.get("Amount") + " " + row.get("Value EUR")).strip())
        .toList();
  }

  String intent() {
    return stripe
        .session(site.newestOrder().path("gateway_reference").asText())
        .path("payment_intent")
        .asText();
  }

  void later(Duration time) {
    site.pass(time);
    site.hear();
  }
}
