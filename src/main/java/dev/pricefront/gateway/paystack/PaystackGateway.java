package dev.pricefront.gateway.paystack;

import dev.pricefront.gateway.GatewayApi;
import dev.pricefront.gateway.GatewayConfig;
import dev.pricefront.money.Money;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.Payment;
import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.orders.spi.GatewayEvent;
import dev.pricefront.orders.spi.GatewayReport;
import dev.pricefront.orders.spi.PaymentRequest;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.Urls;
import java.net.URI;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * Paystack's hosted checkout. Its amounts are always a hundred times the major unit, in XOF too.
 */
public final class PaystackGateway implements Gateway {
  public static final String NAME = "paystack";

  private static final String CURRENCIES = "GHS KES NGN USD XOF ZAR";

  private final GatewayApi api;
  private final String key;
  private final PaystackOrderReader reader;

  private PaystackGateway(URI base, String key, GatewayConfig config) {
    this.api =
        new GatewayApi(
            "Paystack",
            base,
            Map.of(),
            List.of(key),
            client -> new GatewayApi.Token(key, Instant.MAX),
            config);
    this.key = key;
    this.reader = new PaystackOrderReader(api, config.clock());
  }

  public static Optional<Gateway> from(GatewayConfig config) {
    return config
        .keys("PAYSTACK_SECRET_KEY")
        .flatMap(
            keys ->
                config
                    .base("PAYSTACK_API_BASE", "https://api.paystack.co")
                    .map(base -> new PaystackGateway(base, keys.get(0), config)));
  }

  public static boolean canCharge(Currency currency) {
    return CURRENCIES.contains(currency.getCurrencyCode());
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String webhookSetting() {
    return "PAYSTACK_SECRET_KEY";
  }

  @Override
  public String title() {
    return "Paystack";
  }

  @Override
  public Optional<Boolean> isLive() {
    if (key.startsWith("sk_live_")) {
      return Optional.of(true);
    }
    return key.startsWith("sk_test_") ? Optional.of(false) : Optional.empty();
  }

  @Override
  public List<String> diagnose() {
    if (key.startsWith("pk_")) {
      return List.of(
          "PAYSTACK_SECRET_KEY holds a public key, so replace it with the secret key from"
              + " Paystack's dashboard, which begins with sk_.");
    }
    reader.data(api.get("/refund?perPage=1"));
    return List.of();
  }

  @Override
  public boolean takes(Currency currency) {
    return canCharge(currency);
  }

  @Override
  public boolean needsEmail() {
    return true;
  }

  @Override
  public List<String> origins() {
    return List.of("https://checkout.paystack.com", Urls.origin(api.base()));
  }

  @Override
  public PaymentPage open(PaymentRequest paymentRequest) {
    var order = paymentRequest.order();
    // A reference may not hold an underscore.
    var reference = order.id().replace('_', '-');
    var request =
        Json.object()
            .put("email", order.buyer().email())
            .put("amount", units(order.total()))
            .put("currency", order.total().code())
            .put("reference", reference)
            .put("callback_url", paymentRequest.returnUrl());
    request
        .putObject("metadata")
        .put("pricefront_order", order.id())
        .put("cancel_action", paymentRequest.cancelUrl());
    return new PaymentPage(
        reference,
        api.url(
            reader
                .data(api.post("/transaction/initialize", Map.of(), Json.write(request)))
                .path("authorization_url")));
  }

  @Override
  public GatewayReport inspect(Inquiry inquiry) {
    return reader.inspect(inquiry);
  }

  /** Paystack has no idempotency key, so our id goes in the note, where inspect can find it. */
  @Override
  public GatewayReport.ReportedReversal refund(
      Order order, Payment payment, Money amount, String id) {
    var request =
        Json.object()
            .put("transaction", payment.handle())
            .put("amount", units(amount))
            .put("merchant_note", id);
    var made = reader.data(api.post("/refund", Map.of(), Json.write(request)));
    return GatewayReport.ReportedReversal.refund(
        api.id(made.path("id")), id, amount, PaystackOrderReader.state(made));
  }

  @Override
  public boolean refundsOnlyOnce() {
    return false;
  }

  @Override
  public Optional<GatewayEvent> verify(Function<String, Optional<String>> headers, byte[] body) {
    return PaystackWebhooks.verify(key, headers, body);
  }

  private static long units(Money amount) {
    return amount.major().movePointRight(2).longValueExact();
  }
}
