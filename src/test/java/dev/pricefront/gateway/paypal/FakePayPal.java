package dev.pricefront.gateway.paypal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.gateway.FakeGateway;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.testing.Reference;
import dev.pricefront.testing.TestSite;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

public final class FakePayPal extends FakeGateway {
  private static final Optional<JsonNode> ORDERS =
      Reference.find("openapi/paypal-checkout_orders_v2.json").map(Reference::json);
  private static final Optional<JsonNode> PAYMENTS =
      Reference.find("openapi/paypal-payments_payment_v2.json").map(Reference::json);
  private static final Optional<JsonNode> WEBHOOKS =
      Reference.find("openapi/paypal-notifications_webhooks_v1.json").map(Reference::json);

  final Map<String, ObjectNode> orders = new ConcurrentHashMap<>();

  /** The answer to the capture of a payment that is declined. */
  volatile Answer refusal = refusal(422, "INSTRUMENT_DECLINED");

  public volatile String webhookUrl = "https://shop.example/webhooks/paypal";
  public volatile List<String> webhookEvents = List.of("*");
  private final Map<String, Outcome> approved = new HashMap<>();
  private final Map<String, Answer> replays = new HashMap<>();
  private final Set<String> signed = new HashSet<>();
  private String token = "none";

  public FakePayPal(TestSite site) {
    super(site);
    site.set("PAYPAL_CLIENT_ID", "id")
        .set("PAYPAL_CLIENT_SECRET", "hush")
        .set("PAYPAL_WEBHOOK_ID", "WH1")
        .set("PAYPAL_API_BASE", url());
  }

  static Answer refusal(int status, String issue) {
    return Answer.of(status, Map.of("details", List.of(Map.of("issue", issue))));
  }

  synchronized void revokeToken() {
    token = "none";
  }

  @Override
  public Answer handle(Request request) {
    if (request.path().equals("/v1/oauth2/token")) {
      assertThat(request.body()).isEqualTo("grant_type=client_credentials");
      if (!request.header("Authorization").equals("Basic aWQ6aHVzaA==")) {
        return Answer.of(401, Map.of("error_description", "Client Authentication failed"));
      }
      token = RandomIds.random("A21");
      return Answer.of(200, Map.of("access_token", token, "expires_in", 32_400));
    }
    if (!request.header("Authorization").equals("Bearer " + token)) {
      return Answer.of(401, "{}");
    }
    if (request.path().equals("/v1/notifications/webhooks/WH1")) {
      var events = webhookEvents.stream().map(name -> Map.of("name", name)).toList();
      return Answer.of(200, Map.of("id", "WH1", "url", webhookUrl, "event_types", events));
    }
    var id = request.path().replaceFirst("/v2/\\w+/\\w+/?([^/]*).*", "$1");
    if (request.method().equals("GET")) {
      return orders.containsKey(id)
          ? Answer.of(200, orders.get(id))
          : refusal(404, "INVALID_RESOURCE_ID");
    }
    if (request.path().endsWith("verify-webhook-signature")) {
      conforms(WEBHOOKS, request.path(), request.json());
      var genuine =
          request.json().path("webhook_id").asText().equals("WH1")
              && signed.stream().anyMatch(request.body()::contains);
      return Answer.of(
          200,
          Map.of(
              "verification_status",
              genuine && request.json().path("transmission_sig").asText().equals("good")
                  ? "SUCCESS"
                  : "FAILURE"));
    }
    assertThat(request.header("PayPal-Request-Id")).hasSizeBetween(1, 108);
    replays.values().removeIf(answer -> answer.status() >= 400);
    return replays.computeIfAbsent(
        request.header("PayPal-Request-Id"),
        key ->
            id.isEmpty()
                ? create(request.json())
                : request.path().endsWith("/capture")
                    ? capture(id, request.json())
                    : refund(id, request.json()));
  }

  private Answer create(JsonNode request) {
    conforms(ORDERS, "/v2/checkout/orders", request);
    checkDecimals(request.at("/purchase_units/0/amount"));
    var id = RandomIds.random("O").toUpperCase(Locale.ROOT);
    var order =
        Json.object()
            .put("id", id)
            .put("status", "PAYER_ACTION_REQUIRED")
            .<ObjectNode>set("purchase_units", request.path("purchase_units"));
    order
        .putArray("links")
        .addObject()
        .put("rel", "payer-action")
        .put("href", url() + "/checkoutnow/" + id);
    orders.put(id, order);
    return Answer.of(200, order);
  }

  private Answer capture(String id, JsonNode request) {
    conforms(ORDERS, "/v2/checkout/orders/{id}/capture", request);
    var order = orders.get(id);
    assertThat(order.path("status").asText()).isEqualTo("APPROVED");
    if (approved.get(id) == Outcome.DECLINED) {
      return refusal;
    }
    ObjectNode amount = order.at("/purchase_units/0/amount").deepCopy();
    order
        .put("status", "COMPLETED")
        .withArray("/purchase_units/0/payments/captures")
        .addObject()
        .put("id", "C" + id)
        .put("status", approved.get(id) == Outcome.PENDING ? "PENDING" : "COMPLETED")
        .set(
            "amount", approved.get(id) == Outcome.UNDERPAID ? amount.put("value", "1.00") : amount);
    return Answer.of(201, order);
  }

  private Answer refund(String captureId, JsonNode request) {
    conforms(PAYMENTS, "/v2/payments/captures/{capture_id}/refund", request);
    checkDecimals(request.path("amount"));
    var refund =
        request.<ObjectNode>deepCopy().put("id", RandomIds.random("R")).put("status", "COMPLETED");
    orders.get(captureId.substring(1)).withArray("/purchase_units/0/payments/refunds").add(refund);
    return Answer.of(201, refund);
  }

  private static void checkDecimals(JsonNode amount) {
    assertThat(amount.path("value").textValue())
        .matches(
            amount.path("currency_code").asText().matches("HUF|JPY|TWD")
                ? "\\d+"
                : "\\d+\\.\\d\\d");
  }

  @Override
  public synchronized void act(String reference, Outcome outcome) {
    var order = orders.get(reference);
    if (order.at("/purchase_units/0/payments/captures/0") instanceof ObjectNode capture) {
      capture.put("status", "COMPLETED");
    } else {
      order.put("status", "APPROVED");
      approved.put(reference, outcome);
    }
  }

  @Override
  public int tell(String reference, boolean genuine) {
    String event;
    synchronized (this) {
      var captured = orders.get(reference).path("status").asText().equals("COMPLETED");
      // With spacing of its own, which a body that was parsed and written again would lose.
      event =
          captured
              ? "{\"id\":  \"WH-C"
                  + reference
                  + "\", \"event_type\": \"PAYMENT.CAPTURE.COMPLETED\", \"resource\": {\"id\": \"C"
                  + reference
                  + "\", \"links\": [{\"rel\": \"up\", \"href\": \"https://a.example/v2/checkout/orders/"
                  + reference
                  + "\"}]}}"
              : "{\"id\":  \"WH-"
                  + reference
                  + "\", \"event_type\": \"CHECKOUT.ORDER.APPROVED\", \"resource\": {\"id\": \""
                  + reference
                  + "\"}}";
    }
    return send(event, genuine);
  }

  /** As in PayPal's dashboard. The event names the refund, and only links to its capture. */
  int refundAndTell(String reference, String value) {
    ObjectNode refund;
    synchronized (this) {
      var request = Json.object();
      request.putObject("amount").put("currency_code", "SGD").put("value", value);
      refund = (ObjectNode) Json.parse(refund("C" + reference, request).body()).orElseThrow();
    }
    refund
        .putArray("links")
        .addObject()
        .put("rel", "up")
        .put("href", "https://a.example/v2/payments/captures/C" + reference);
    var event = Json.object().put("id", "WH-R").put("event_type", "PAYMENT.CAPTURE.REFUNDED");
    return send(Json.write(event.set("resource", refund)), true);
  }

  private int send(String event, boolean genuine) {
    synchronized (this) {
      signed.add(event);
    }
    return site.visit("/webhooks/paypal")
        .header("PAYPAL-AUTH-ALGO", "SHA256withRSA")
        .header("PAYPAL-CERT-URL", url() + "/cert")
        .header("PAYPAL-TRANSMISSION-ID", "t-1")
        .header("PAYPAL-TRANSMISSION-TIME", site.clock().instant().toString())
        .header("PAYPAL-TRANSMISSION-SIG", genuine ? "good" : "forged")
        .send("POST", event)
        .status();
  }

  @Override
  public synchronized List<BigDecimal> refunds() {
    return orders.values().stream()
        .flatMap(o -> o.at("/purchase_units/0/payments/refunds").valueStream())
        .map(r -> new BigDecimal(r.at("/amount/value").asText()))
        .toList();
  }
}
