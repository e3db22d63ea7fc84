package dev.pricefront.gateway.paypal;

import static java.util.stream.Collectors.joining;

import dev.pricefront.gateway.GatewayApi;
import dev.pricefront.gateway.GatewayConfig;
import dev.pricefront.money.Money;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.OrderStatus;
import dev.pricefront.orders.Payment;
import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.orders.spi.GatewayEvent;
import dev.pricefront.orders.spi.GatewayReport;
import dev.pricefront.orders.spi.PaymentRequest;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.Urls;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** PayPal's Orders v2: create, let the buyer approve, and capture. */
public final class PayPalGateway implements Gateway {
  public static final String NAME = "paypal";
  private static final Logger log = LoggerFactory.getLogger(PayPalGateway.class);
  private static final String ORDERS = "/v2/checkout/orders";

  /** Six hours to reach PayPal's page, and six more to approve. */
  private static final Duration ORDER_LIFE = Duration.ofHours(12);

  /** The soonest that PayPal drops an order that was not paid. */
  private static final Duration SHORTEST_ORDER_LIFE = Duration.ofHours(3);

  private static final Set<Integer> CAPTURE_REFUSALS = Set.of(400, 403, 422);
  private static final Set<String> CAPTURE_UNDER_WAY =
      Set.of("ORDER_ALREADY_CAPTURED", "ORDER_COMPLETION_IN_PROGRESS");

  private final GatewayApi api;
  private final PayPalDiagnosis diagnosis;
  private final PayPalWebhooks webhooks;
  private final PayPalReports reports;
  private final Clock clock;

  private PayPalGateway(URI base, List<String> keys, GatewayConfig config) {
    this.clock = config.clock();
    var webhookId = keys.get(2);
    this.api = PayPalLogin.connect(base, keys.get(0), keys.get(1), config);
    this.webhooks = new PayPalWebhooks(api, webhookId);
    this.reports = new PayPalReports(api, clock);
    this.diagnosis = new PayPalDiagnosis(api, webhookId, config.webhookUrl(NAME));
  }

  public static Optional<Gateway> from(GatewayConfig config) {
    return config
        .keys("PAYPAL_CLIENT_ID", "PAYPAL_CLIENT_SECRET", "PAYPAL_WEBHOOK_ID")
        .flatMap(
            keys ->
                config
                    .base("PAYPAL_API_BASE", "https://api-m.paypal.com")
                    .map(base -> new PayPalGateway(base, keys, config)));
  }

  public static boolean canCharge(Currency currency) {
    return PayPalUnits.canCharge(currency);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String webhookSetting() {
    return "PAYPAL_WEBHOOK_ID";
  }

  @Override
  public String title() {
    return "PayPal";
  }

  @Override
  public Optional<Boolean> isLive() {
    return switch (api.host()) {
      case "api-m.paypal.com", "api.paypal.com" -> Optional.of(true);
      case "api-m.sandbox.paypal.com", "api.sandbox.paypal.com" -> Optional.of(false);
      default -> Optional.empty();
    };
  }

  @Override
  public List<String> diagnose() {
    return diagnosis.problems();
  }

  @Override
  public boolean takes(Currency currency) {
    return canCharge(currency);
  }

  @Override
  public Money step(Currency currency) {
    return PayPalUnits.step(currency);
  }

  @Override
  public List<String> origins() {
    return List.of(
        "https://www.paypal.com", "https://www.sandbox.paypal.com", Urls.origin(api.base()));
  }

  @Override
  public PaymentPage open(PaymentRequest paymentRequest) {
    var order = paymentRequest.order();
    var request = Json.object().put("intent", "CAPTURE");
    request
        .putArray("purchase_units")
        .addObject()
        .put("custom_id", order.id())
        .put("invoice_id", order.id())
        .put("description", truncate(paymentRequest.description()))
        .set("amount", PayPalUnits.json(order.total()));
    request
        .withObject("/payment_source/paypal/experience_context")
        .put("return_url", paymentRequest.returnUrl())
        .put("cancel_url", paymentRequest.cancelUrl())
        .put("user_action", "PAY_NOW")
        .put("shipping_preference", "NO_SHIPPING")
        .put("brand_name", truncate(paymentRequest.products().pricing().name()));
    var made = api.json(api.post(ORDERS, idempotent(order.id()), Json.write(request)));
    var link =
        made.path("links")
            .valueStream()
            .filter(l -> l.path("rel").asText().matches("payer-action|approve"))
            .findFirst();
    return new PaymentPage(
        api.id(made.path("id")),
        api.url(link.orElseThrow(() -> api.unreadable("a link")).path("href")));
  }

  @Override
  public GatewayReport inspect(Inquiry inquiry) {
    var found = api.get(ORDERS + "/" + inquiry.reference());
    var ourStatus = inquiry.order().status();
    // A pending order has a capture, so the buyer did not abandon it.
    if (found.status() == 404
        && ourStatus != OrderStatus.PENDING
        && inquiry.isOlderThan(SHORTEST_ORDER_LIFE, clock)) {
      return GatewayReport.of(GatewayReport.Stage.EXPIRED);
    }
    var order = api.json(found);
    var theirStatus = order.path("status").asText();
    // The buyer of a failed order was told to pay another way, and may have done so.
    if (ourStatus == OrderStatus.FAILED && !theirStatus.equals("COMPLETED")) {
      return GatewayReport.of(GatewayReport.Stage.FAILED);
    }
    return switch (theirStatus) {
      case "CREATED", "SAVED", "PAYER_ACTION_REQUIRED" ->
          GatewayReport.of(
              inquiry.isOlderThan(ORDER_LIFE, clock)
                  ? GatewayReport.Stage.EXPIRED
                  : GatewayReport.Stage.OPEN);
      case "APPROVED" -> GatewayReport.of(GatewayReport.Stage.APPROVED);
      case "VOIDED" -> GatewayReport.of(GatewayReport.Stage.EXPIRED);
      case "COMPLETED" -> reports.ofCompleted(order);
      default -> GatewayReport.of(GatewayReport.Stage.UNKNOWN);
    };
  }

  /** PayPal has some seventy reasons to refuse a capture. Any not named here fails the order. */
  @Override
  public GatewayReport capture(Order approved) {
    var id = approved.id();
    var path = ORDERS + "/" + approved.reference().orElseThrow();
    var answer = api.post(path + "/capture", idempotent(id + "-capture"), "{}");
    if (!CAPTURE_REFUSALS.contains(answer.status())) {
      return reports.ofCompleted(api.json(answer));
    }
    // Another caller may have captured it first.
    var order = api.json(api.get(path));
    if (order.path("status").asText().equals("COMPLETED")) {
      return reports.ofCompleted(order);
    }
    var issues = answer.json().path("details").findValuesAsText("issue");
    if (issues.stream().anyMatch(CAPTURE_UNDER_WAY::contains)) {
      return GatewayReport.of(GatewayReport.Stage.PENDING);
    }
    if (issues.contains("ORDER_NOT_APPROVED")) {
      return GatewayReport.of(GatewayReport.Stage.OPEN);
    }
    log.warn("Order {} failed, and nothing was charged. {}", id, api.describe(answer));
    return GatewayReport.of(GatewayReport.Stage.FAILED);
  }

  @Override
  public GatewayReport.ReportedReversal refund(
      Order order, Payment payment, Money amount, String id) {
    var request = Json.object().put("custom_id", id).set("amount", PayPalUnits.json(amount));
    var made =
        api.json(
            api.post(
                "/v2/payments/captures/" + payment.handle() + "/refund",
                idempotent(id),
                Json.write(request)));
    return reports.ofRefund(made, id, amount);
  }

  @Override
  public boolean refundsOnlyOnce() {
    return true;
  }

  @Override
  public Optional<GatewayEvent> verify(Function<String, Optional<String>> headers, byte[] body) {
    return webhooks.verify(headers, body);
  }

  @Override
  public GatewayEvent.Target targetOf(GatewayEvent event) {
    return event.type().startsWith("PAYMENT.CAPTURE.")
        ? new GatewayEvent.OfPayment(event.subject())
        : GatewayEvent.Other.NOT_OURS;
  }

  private static Map<String, String> idempotent(String id) {
    return Map.of("PayPal-Request-Id", id, "Prefer", "return=representation");
  }

  private static String truncate(String text) {
    return text.codePoints()
        .limit(120)
        .mapToObj(Character::toString)
        .collect(joining())
        .replaceAll("\\s+", " ");
  }
}
