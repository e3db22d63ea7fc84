package dev.pricefront.testing;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.demo.billing.StripeSimulator;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;

/**
 * A live site with a rate provider and a seller's application, for tests of what follows a sale.
 */
public abstract class Shop {
  @AutoClose public final TestSite site = TestSite.example().withStripe();
  @AutoClose public final TestProvider provider = new TestProvider(site.clock());
  @AutoClose public final Receiver receiver = new Receiver();
  public final TestStripe stripe = site.stripe();
  public final StripeSimulator simulator = stripe.simulator();

  /** A subclass may choose another database here. */
  public void configure() {}

  @BeforeEach
  void open() {
    configure();
    site.write("pricing.yml", provider.in(TestSite.PRICING))
        .notifying(receiver)
        .apply()
        .start()
        .settle();
  }

  /** Returns the Session's id. A second passes first, so that orders sort by their time. */
  @CanIgnoreReturnValue
  public String checkout(String plan, String query) {
    site.clock().advance(Duration.ofSeconds(1));
    return site.buy("/pricing?" + query, plan).sessionId();
  }

  /** Returns the order's id. */
  @CanIgnoreReturnValue
  public String sell(String plan, String query) {
    simulator.pay(checkout(plan, query));
    site.hear();
    return site.newestOrder().path("id").asText();
  }

  public String status() {
    return site.newestOrder().path("status").asText();
  }

  /** As "payment 48000 300.00": the kind, the amount and its value in euros. */
  public List<String> ledger() {
    return site.ledger().stream()
        .map(
            row -> (row.get("Kind") + " " + row.get("Amount") + " " + row.get("Value EUR")).strip())
        .toList();
  }

  public String intent() {
    return stripe
        .session(site.newestOrder().path("gateway_reference").asText())
        .path("payment_intent")
        .asText();
  }

  public void later(Duration time) {
    site.pass(time);
    site.hear();
  }

  /** The types of the notifications, except subscription.updated. */
  public List<String> orderNews() {
    return receiver.types().stream().filter(type -> !type.equals("subscription.updated")).toList();
  }

  /** The reply of /health with the API key, which adds the details. */
  public String health() {
    return site.api("/health").open().body();
  }

  /** Returns the subscription's id. */
  @CanIgnoreReturnValue
  public String subscribe(String plan, String query) {
    return site.order(sell(plan, query)).path("subscription").asText();
  }

  public JsonNode subscription(String query) {
    return site.api("/api/subscriptions?" + query).open().json().at("/data/0");
  }

  /** As "active 2 team/month, access". */
  public static String brief(JsonNode subscription) {
    return Stream.of("status", "quantity", "plan")
            .map(field -> subscription.path(field).asText())
            .collect(joining(" "))
        + "/"
        + subscription.path("interval").asText()
        + (subscription.path("access").asBoolean() ? ", access" : ", no access");
  }

  public JsonNode lastTold() {
    return receiver.taken().get(receiver.taken().size() - 1);
  }

  public String newCustomer() {
    return stripe.post("/v1/customers", "email=known@example.com").path("id").asText();
  }

  /** {@code fields}: as a form has them. */
  @CanIgnoreReturnValue
  public Reply apiCheckout(String fields) {
    site.clock().advance(Duration.ofSeconds(1));
    return site.api("/api/checkout").send("POST", "interval=month&" + fields);
  }

  public static String sessionOf(Reply checkout) {
    assertThat(checkout.status()).as(checkout.body()).isEqualTo(201);
    return checkout.json().at("/order/gateway_reference").asText();
  }
}
