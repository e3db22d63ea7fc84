package dev.pricefront.gateway.airwallex;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.gateway.GatewayApi;
import dev.pricefront.gateway.GatewayConfig;
import dev.pricefront.money.Money;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.Payment;
import dev.pricefront.orders.Quote;
import dev.pricefront.orders.Reversal;
import dev.pricefront.orders.spi.ConvertingGateway;
import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.orders.spi.GatewayEvent;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.spi.GatewayReport;
import dev.pricefront.orders.spi.PaymentRequest;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.plumbing.Urls;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HashMap;
import java.util.HexFormat;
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

  /** The one that its own plugins pin. Without it, each account is answered in its own. */
  private static final Map<String, String> VERSION = Map.of("x-api-version", "2024-06-30");

  /** ISO 4217 gives these decimals, and Airwallex does not. */
  private static final Set<String> NO_DECIMALS = Set.of("HUF", "IDR", "MGA", "TWD");

  /** Its own, then those of its fraud checks, Google Pay and Apple Pay. */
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
  private static final Duration SIGNATURE_LIFE = Duration.ofMinutes(5);

  /** An intent does not end by itself, but by now no page of ours will show it. */
  private static final Duration GIVE_UP = Duration.ofDays(1);

  private final GatewayApi api;
  private final AirwallexRates rates;
  private final AirwallexDiagnosis diagnosis;
  private final byte[] webhookSecret;
  private final URI script;
  private final Clock clock;

  private AirwallexGateway(URI base, URI script, List<String> keys, GatewayConfig config) {
    this.clock = config.clock();
    this.script = script;
    this.webhookSecret = keys.get(2).getBytes(UTF_8);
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

  /** Whether it moves real money. Nothing, for an address that is not Airwallex's. */
  @Override
  public Optional<Boolean> isLive() {
    return switch (api.host()) {
      case "api.airwallex.com" -> Optional.of(true);
      case "api-demo.airwallex.com", "api.sandbox.airwallex.com" -> Optional.of(false);
      default -> Optional.empty();
    };
  }

  /** A sentence for each thing that is wrong with the set-up. It changes nothing at Airwallex. */
  @Override
  public List<String> diagnose() {
    return diagnosis.problems();
  }

  /** Its list of shopper currencies is asked for when a quote is made. */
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
    var intent = intent(inquiry.order());
    var declined = intent.at("/latest_payment_attempt/status").asText().equals("FAILED");
    var waiting =
        inquiry.isOlderThan(GIVE_UP, clock)
            ? GatewayReport.Stage.EXPIRED
            : GatewayReport.Stage.OPEN;
    return switch (intent.path("status").asText()) {
      case "SUCCEEDED" -> paid(intent, inquiry);
      case "REQUIRES_PAYMENT_METHOD", "REQUIRES_CUSTOMER_ACTION" ->
          GatewayReport.of(declined ? GatewayReport.Stage.FAILED : waiting);
      case "PENDING", "PENDING_REVIEW", "REQUIRES_CAPTURE" ->
          GatewayReport.of(GatewayReport.Stage.PENDING);
      case "CANCELLED" -> GatewayReport.of(GatewayReport.Stage.EXPIRED);
      default -> GatewayReport.of(GatewayReport.Stage.UNKNOWN);
    };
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
      return returned(made, order, true);
    } catch (GatewayException e) {
      // The refund exists, so a refusal of the day's rate must not pass for a refusal of it.
      throw GatewayException.unanswered("The refund cannot be valued yet: " + e.getMessage());
    }
  }

  /** A repeated request id is an error there and no replay, so the outcome is looked up instead. */
  @Override
  public boolean refundsOnlyOnce() {
    return false;
  }

  @Override
  public Optional<GatewayEvent> verify(Function<String, Optional<String>> headers, byte[] body) {
    var time =
        headers
            .apply("x-timestamp")
            .filter(
                t ->
                    t.matches("[0-9]{1,15}")
                        && Math.abs(clock.millis() - Long.parseLong(t))
                            <= SIGNATURE_LIFE.toMillis());
    var expected =
        time.map(
            t ->
                HexFormat.of()
                    .formatHex(Digests.hmac("HmacSHA256", webhookSecret, t.getBytes(UTF_8), body)));
    var text = new String(body, UTF_8);
    return expected
        .filter(signature -> Digests.same(signature, headers.apply("x-signature").orElse("")))
        .flatMap(signature -> Json.parse(text))
        .flatMap(
            event -> {
              var object = event.at("/data/object");
              var intent = object.path("payment_intent_id").asText(object.path("id").asText());
              return GatewayEvent.of(
                  event.path("id").asText(Digests.name("", text)),
                  event.path("name").asText(),
                  intent);
            });
  }

  /** Every event about one of our orders names its intent, and has been matched by that. */
  @Override
  public GatewayEvent.Target targetOf(GatewayEvent event) {
    return GatewayEvent.Other.NOT_OURS;
  }

  private void change(Order order, String action, ObjectNode request) {
    var body = Json.write(request.put("request_id", RandomIds.random("req_")));
    api.json(api.post(INTENTS + order.reference().orElseThrow() + "/" + action, Map.of(), body));
  }

  private JsonNode intent(Order order) {
    return api.json(api.get(INTENTS + order.reference().orElseThrow()));
  }

  private GatewayReport paid(JsonNode intent, Inquiry inquiry) {
    var id = inquiry.reference();
    var returns = new ArrayList<GatewayReport.ReportedReversal>();
    var more = inquiry.examine().contains(id);
    for (var page = 0; more; page++) {
      var list =
          api.json(api.get("/api/v1/pa/refunds?payment_intent_id=" + id + "&page_num=" + page));
      for (var refund : list.path("items")) {
        var booked =
            inquiry.history().reversals().stream()
                .anyMatch(r -> r.gatewayId().equals(refund.path("id").asText()));
        returns.add(returned(refund, inquiry.order(), !booked));
      }
      more = list.path("has_more").asBoolean() && !list.path("items").isEmpty();
    }
    var amount = money(intent);
    return GatewayReport.paid(
        new GatewayReport.ReportedPayment(
            id, id, amount, api.time(intent.path("updated_at")).orElse(clock.instant()), returns),
        basis(amount, inquiry.order().total()),
        "");
  }

  /**
   * Airwallex's tables disagree on which currencies have decimals. Whichever it follows, an amount
   * with a fraction is right if it is no more than half a unit from the whole one.
   */
  private static Money basis(Money paid, Money shown) {
    var isRounding =
        NO_DECIMALS.contains(shown.code())
            && paid.currency().equals(shown.currency())
            && paid.minus(shown).major().abs().compareTo(new BigDecimal("0.5")) <= 0;
    return isRounding ? shown : paid;
  }

  private GatewayReport.ReportedReversal returned(JsonNode refund, Order order, boolean isNew) {
    var state =
        switch (refund.path("status").asText()) {
          case "SETTLED", "SUCCEEDED" -> Reversal.State.SUCCEEDED;
          case "RECEIVED", "ACCEPTED", "PROCESSING" -> Reversal.State.PENDING;
          case "FAILED" -> Reversal.State.FAILED;
          default -> Reversal.State.UNKNOWN;
        };
    var amount = money(refund);
    var home = order.quote().orElseThrow().base().currency();
    // No field is documented for what a refund costs the seller, so Airwallex's rate of the day
    // gives it.
    var cost =
        isNew && !home.equals(amount.currency())
            ? rates
                .rate(home, amount.currency())
                .map(today -> today.rate().inverse().convert(amount))
            : Optional.<Money>empty();
    return new GatewayReport.ReportedReversal(
        Reversal.Kind.REFUND,
        api.id(refund.path("id")),
        refund.path("request_id").asText(),
        amount,
        state,
        cost);
  }

  private static BigDecimal number(Money amount) {
    return NO_DECIMALS.contains(amount.code()) && amount.isWhole()
        ? amount.major().setScale(0, RoundingMode.UNNECESSARY)
        : amount.major();
  }

  private Money money(JsonNode object) {
    return api.money(
        object.path("amount").isNumber()
            ? object.path("amount").decimalValue().toPlainString()
            : "",
        object.path("currency").asText());
  }
}
