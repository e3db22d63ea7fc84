package dev.pricefront.gateway.airwallex;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.gateway.GatewayApi;
import dev.pricefront.gateway.GatewayConfig;
import dev.pricefront.money.Money;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.Payment;
import dev.pricefront.orders.Quote;
import dev.pricefront.orders.spi.ConvertingGateway;
import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.orders.spi.GatewayEvent;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.spi.GatewayReport;
import dev.pricefront.orders.spi.PaymentRequest;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.plumbing.Urls;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Airwallex Multi-Currency Pricing. The intent is made in the seller's currency, and the Drop-in
 * element applies the quote to it; Airwallex says that the server must then not.
 */
public final class AirwallexGateway implements Gateway, ConvertingGateway {
  public static final String NAME = "airwallex";
  private static final String INTENTS = "/api/v1/pa/payment_intents/";

  /**
   * The API version that Airwallex's own plugins use. Without it, each account gets its default.
   */
  private static final Map<String, String> VERSION = Map.of("x-api-version", "2024-06-30");

  /** ISO 4217 gives these decimals, and Airwallex does not. */
  static final Set<String> NO_DECIMALS = Set.of("HUF", "IDR", "MGA", "TWD");

  /** Airwallex's own hosts, then those of its fraud checks, Google Pay and Apple Pay. */
  private static final List<String> FORM_SOURCES =
      List.of(
          "https://*.airwallex.com",
          "https://*.online-metrix.net",
          "https://*.signifyd.com",
          "https://google.com",
          "https://www.google.com",
          "https://pay.google.com",
          "https://applepay.cdn-apple.com");

  private static final Duration TOKEN_LIFE = Duration.ofMinutes(30);

  private final GatewayApi api;
  private final AirwallexRates rates;
  private final AirwallexDiagnosis diagnosis;
  private final AirwallexWebhooks webhooks;
  private final AirwallexOrderReader reader;
  private final URI script;

  private AirwallexGateway(URI base, URI script, List<String> keys, GatewayConfig config) {
    var clock = config.clock();
    this.script = script;
    this.webhooks = new AirwallexWebhooks(keys.get(2), clock);
    var headers =
        Map.of(
            "x-client-id",
            keys.get(0),
            "x-api-key",
            keys.get(1),
            "Content-Type",
            "application/json");
    this.api =
        new GatewayApi(
            "Airwallex",
            base,
            VERSION,
            List.of(keys.get(1)),
            client ->
                new GatewayApi.Token(
                    client
                        .postWithoutToken("/api/v1/authentication/login", headers, "{}")
                        .path("token")
                        .asText(),
                    clock.instant().plus(TOKEN_LIFE)),
            config);
    this.rates = new AirwallexRates(api, clock);
    this.reader = new AirwallexOrderReader(api, rates, clock);
    this.diagnosis = new AirwallexDiagnosis(api, keys.get(2), config.webhookUrl(NAME));
  }

  public static Optional<Gateway> from(GatewayConfig config) {
    var script =
        config
            .settings()
            .environment()
            .url("AIRWALLEX_SCRIPT_URL")
            .orElse(URI.create("https://static.airwallex.com/components/sdk/v1/index.js"));
    return config
        .keys("AIRWALLEX_CLIENT_ID", "AIRWALLEX_API_KEY", "AIRWALLEX_WEBHOOK_SECRET")
        .flatMap(
            keys ->
                config
                    .base("AIRWALLEX_API_BASE", "https://api.airwallex.com")
                    .map(base -> new AirwallexGateway(base, script, keys, config)));
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String title() {
    return "Airwallex";
  }

  @Override
  public Optional<Boolean> isLive() {
    return switch (api.host()) {
      case "api.airwallex.com" -> Optional.of(true);
      case "api-demo.airwallex.com", "api.sandbox.airwallex.com" -> Optional.of(false);
      default -> Optional.empty();
    };
  }

  @Override
  public List<String> diagnose() {
    return diagnosis.problems();
  }

  /** Airwallex's list of shopper currencies is checked later, when a quote is made. */
  @Override
  public boolean takes(Currency currency) {
    return true;
  }

  @Override
  public Money step(Currency currency) {
    return NO_DECIMALS.contains(currency.getCurrencyCode())
        ? Money.of(BigDecimal.ONE, currency)
        : new Money(1, currency);
  }

  @Override
  public Optional<OwnRate> rate(Currency from, Currency to) {
    return rates.rate(from, to);
  }

  @Override
  public PaymentPage open(PaymentRequest paymentRequest) {
    var order = paymentRequest.order();
    var base = order.quote().orElseThrow().base();
    var request =
        Json.object()
            .put("request_id", order.id())
            .put("merchant_order_id", order.id())
            .put("amount", number(base.roundedTo(step(base.currency()), RoundingMode.HALF_EVEN)))
            .put("currency", base.code())
            .put("return_url", paymentRequest.returnUrl());
    var intent = api.json(api.post(INTENTS + "create", Map.of(), Json.write(request)));
    return new PaymentPage(api.id(intent.path("id")), paymentRequest.formUrl());
  }

  /** The client secret is fetched for the page, and never stored. */
  @Override
  public EmbeddedForm form(Order order) {
    var quote = order.quote().orElseThrow();
    var options = new HashMap<String, String>();
    options.put("env", isLive().orElse(false) ? "prod" : "demo");
    options.put("intent_id", order.reference().orElseThrow());
    options.put("client_secret", intent(order).path("client_secret").asText());
    options.put("currency", quote.base().code());
    quote
        .conversion()
        .flatMap(Quote.Conversion::gatewayQuote)
        .ifPresent(id -> options.put("quote_id", id));
    var sources = new ArrayList<>(FORM_SOURCES);
    sources.add(Urls.origin(script));
    return new EmbeddedForm(script, sources, "airwallex.js", options);
  }

  /** The intent is cancelled too, or a tab left open could pay it in the seller's currency. */
  @Override
  public void withdrawRate(Order order) {
    change(order, "update", Json.object().putNull("conversion_quote_id"));
    change(order, "cancel", Json.object());
  }

  @Override
  public GatewayReport inspect(Inquiry inquiry) {
    return reader.report(intent(inquiry.order()), inquiry);
  }

  @Override
  public GatewayReport.ReportedReversal refund(
      Order order, Payment payment, Money amount, String id) {
    var request =
        Json.object()
            .put("request_id", id)
            .put("payment_intent_id", payment.handle())
            .put("amount", number(amount));
    var made = api.json(api.post("/api/v1/pa/refunds/create", Map.of(), Json.write(request)));
    try {
      return reader.refund(made, order, true);
    } catch (GatewayException e) {
      // The refund was made, so a failure to get today's rate must not be reported as a refusal.
      throw GatewayException.unanswered("The refund cannot be valued yet: " + e.getMessage());
    }
  }

  /**
   * Airwallex answers a repeated request id with an error, so a refund is looked up, not repeated.
   */
  @Override
  public boolean refundsOnlyOnce() {
    return false;
  }

  @Override
  public Optional<GatewayEvent> verify(Function<String, Optional<String>> headers, byte[] body) {
    return webhooks.verify(headers, body);
  }

  private void change(Order order, String action, ObjectNode request) {
    var body = Json.write(request.put("request_id", RandomIds.random("req_")));
    api.json(api.post(INTENTS + order.reference().orElseThrow() + "/" + action, Map.of(), body));
  }

  private JsonNode intent(Order order) {
    return api.json(api.get(INTENTS + order.reference().orElseThrow()));
  }

  private static BigDecimal number(Money amount) {
    return NO_DECIMALS.contains(amount.code()) && amount.isWhole()
        ? amount.major().setScale(0, RoundingMode.UNNECESSARY)
        : amount.major();
  }
}
