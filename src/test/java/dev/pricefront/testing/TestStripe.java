package dev.pricefront.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.demo.FakeStripe;
import dev.pricefront.demo.api.AccountSettings;
import dev.pricefront.demo.billing.StripeSimulator;
import dev.pricefront.money.Money;
import dev.pricefront.testing.FakeServer.Answer;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.jetty.server.Request;

/**
 * The Stripe stand-in behind a proxy that a test can watch and break. Every request through the
 * proxy is validated against Stripe's published schemas, at the latest when this closes.
 */
public final class TestStripe extends FakeServer {
  /** What the manual says that every restricted key needs, by the names in Stripe's errors. */
  public static final List<String> PERMISSIONS_TO_SELL =
      List.of(
          "checkout_session_write",
          "plan_read",
          "product_read",
          "subscription_read",
          "invoice_read",
          "payment_intent_read",
          "charge_read",
          "dispute_read",
          "event_read");

  /** What it lists for the commands and the optional features. */
  public static final List<String> OTHER_PERMISSIONS =
      List.of(
          "plan_write",
          "product_write",
          "coupon_write",
          "billing_meter_write",
          "subscription_write",
          "customer_read",
          "customer_portal_write",
          "charge_write",
          "webhook_write",
          "tax_settings_read");

  private final FakeStripe fakeStripe;

  private final AccountSettings account;

  public TestStripe(Clock clock) {
    this(clock, false);
  }

  public TestStripe(Clock clock, boolean live) {
    account = new AccountSettings(live);
    fakeStripe = new FakeStripe(account, clock, Optional.empty(), Optional.empty());
    mend();
  }

  public AccountSettings account() {
    return account;
  }

  /** A secret key of this account's mode. */
  public String key() {
    return "sk_" + account.mode() + "_demo";
  }

  /** The id of the active Price with this lookup key. */
  public String priceId(String lookupKey) {
    return get("/v1/prices?lookup_keys%5B0%5D=" + lookupKey).at("/data/0/id").asText();
  }

  public FakeStripe fakeStripe() {
    return fakeStripe;
  }

  public StripeSimulator simulator() {
    return fakeStripe.simulator();
  }

  public JsonNode get(String path) {
    return call(path).open().json();
  }

  @CanIgnoreReturnValue
  public JsonNode post(String path, String form) {
    var reply = call(path).send("POST", form);
    assertThat(reply.status()).as(reply.body()).isEqualTo(200);
    return reply.json();
  }

  public JsonNode session(String id) {
    return get(
        "/v1/checkout/sessions/"
            + id
            + "?expand[0]=line_items".replace("[", "%5B").replace("]", "%5D"));
  }

  /** Pays a Session in subscription mode, and returns the subscription's id. */
  @CanIgnoreReturnValue
  public String subscribe(String sessionId) {
    simulator().pay(sessionId);
    return session(sessionId).path("subscription").asText();
  }

  /** Renews the subscription so many times, and returns the total of every invoice so far. */
  @CanIgnoreReturnValue
  public List<Money> renew(String subscriptionId, int times) {
    IntStream.range(0, times).forEach(i -> simulator().renew(subscriptionId, true));
    return simulator().invoiceTotals(subscriptionId);
  }

  public JsonNode latestInvoice(String subscriptionId) {
    return get("/v1/invoices?limit=1&subscription=" + subscriptionId).at("/data/0");
  }

  /** Makes a Billing Meter that sums its events, and returns its id. */
  @CanIgnoreReturnValue
  public String meter(String eventName) {
    var form = "display_name=Usage&default_aggregation[formula]=sum&event_name=" + eventName;
    return post("/v1/billing/meters", form).path("id").asText();
  }

  public List<JsonNode> prices(boolean active) {
    var list = get("/v1/prices?limit=100&expand%5B0%5D=data.currency_options&active=" + active);
    return list.path("data").valueStream().toList();
  }

  public void mend() {
    answer(this::forward);
  }

  public void breakDown() {
    answer(request -> outage());
  }

  /** Tells the client not to retry, so that no test waits for its backoff. */
  public static Answer outage() {
    return new Answer(
        500,
        "{\"error\":{\"type\":\"api_error\",\"message\":\"Outage\"}}",
        Map.of("Stripe-Should-Retry", "false"));
  }

  public Answer forward(Request request) {
    var query = request.query().replace("[", "%5B").replace("]", "%5D");
    var call = new Call(fakeStripe.url() + request.path() + "?" + query);
    for (var name : List.of("Authorization", "Idempotency-Key")) {
      if (!request.header(name).isEmpty()) {
        call.header(name, request.header(name));
      }
    }
    var reply = call.send(request.method(), request.body());
    return Answer.of(reply.status(), reply.body());
  }

  private Call call(String path) {
    return new Call(fakeStripe.url() + path).header("Authorization", "Bearer " + key());
  }

  @Override
  public void close() {
    super.close();
    fakeStripe.close();
    validateRequests();
  }

  @Override
  public void forgetRequests() {
    validateRequests();
    super.forgetRequests();
  }

  private void validateRequests() {
    requests()
        .forEach(
            request ->
                assertThat(StripeSchemas.violations(request))
                    .as("%s", request.path() + " " + request.parameters())
                    .isEmpty());
  }
}
