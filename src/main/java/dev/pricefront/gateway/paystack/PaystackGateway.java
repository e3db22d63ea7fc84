package dev.pricefront.gateway.paystack;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.gateway.GatewayApi;
import dev.pricefront.gateway.GatewayConfig;
import dev.pricefront.money.Money;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.Payment;
import dev.pricefront.orders.Reversal;
import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.orders.spi.GatewayEvent;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.spi.GatewayReport;
import dev.pricefront.orders.spi.PaymentRequest;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.plumbing.WebClient;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Paystack's hosted checkout. Its amounts are always a hundred times the major unit, in XOF too.
 */
public final class PaystackGateway implements Gateway {
  public static final String NAME = "paystack";
  private static final Logger log = LoggerFactory.getLogger(PaystackGateway.class);
  private static final String CURRENCIES = "GHS KES NGN USD XOF ZAR";
  private static final int REFUNDS_PER_PAGE = 100;
  private static final int MAX_REFUND_PAGES = 50;

  /** Paystack calls a payment "abandoned" from its first second, and never ends it. */
  private static final Duration GIVE_UP = Duration.ofDays(1);

  private final GatewayApi api;
  private final String key;
  private final Clock clock;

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
    this.clock = config.clock();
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

  /** Whether it moves real money. Nothing, for a key of an unfamiliar form. */
  @Override
  public Optional<Boolean> isLive() {
    if (key.startsWith("sk_live_")) {
      return Optional.of(true);
    }
    return key.startsWith("sk_test_") ? Optional.of(false) : Optional.empty();
  }

  /** A sentence for each thing that is wrong with the set-up. It changes nothing at Paystack. */
  @Override
  public List<String> diagnose() {
    if (key.startsWith("pk_")) {
      return List.of(
          "PAYSTACK_SECRET_KEY holds a public key, so replace it with the secret key from"
              + " Paystack's dashboard, which begins with sk_.");
    }
    data(api.get("/refund?perPage=1"));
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
            data(api.post("/transaction/initialize", Map.of(), Json.write(request)))
                .path("authorization_url")));
  }

  @Override
  public GatewayReport inspect(Inquiry inquiry) {
    var payment = data(api.get("/transaction/verify/" + inquiry.reference()));
    return switch (payment.path("status").asText()) {
      case "success", "reversal-pending", "reversed" -> paid(payment, inquiry);
      case "abandoned", "ongoing" ->
          GatewayReport.of(
              inquiry.isOlderThan(GIVE_UP, clock)
                  ? GatewayReport.Stage.EXPIRED
                  : GatewayReport.Stage.OPEN);
      case "pending", "processing", "queued" -> GatewayReport.of(GatewayReport.Stage.PENDING);
      case "failed" -> GatewayReport.of(GatewayReport.Stage.FAILED);
      default -> GatewayReport.of(GatewayReport.Stage.UNKNOWN);
    };
  }

  /** There is no idempotency key, so our id goes in the note, where a later look can find it. */
  @Override
  public GatewayReport.ReportedReversal refund(
      Order order, Payment payment, Money amount, String id) {
    var request =
        Json.object()
            .put("transaction", payment.handle())
            .put("amount", units(amount))
            .put("merchant_note", id);
    var made = data(api.post("/refund", Map.of(), Json.write(request)));
    return GatewayReport.ReportedReversal.refund(api.id(made.path("id")), id, amount, state(made));
  }

  @Override
  public boolean refundsOnlyOnce() {
    return false;
  }

  /** Its events have no id, so a repeat is told by its bytes. */
  @Override
  public Optional<GatewayEvent> verify(Function<String, Optional<String>> headers, byte[] body) {
    var expected = HexFormat.of().formatHex(Digests.hmac("HmacSHA512", key.getBytes(UTF_8), body));
    if (!Digests.same(expected, headers.apply("x-paystack-signature").orElse(""))) {
      return Optional.empty();
    }
    var text = new String(body, UTF_8);
    return Json.parse(text)
        .flatMap(
            event -> {
              var reference =
                  Stream.of("/transaction_reference", "/transaction/reference", "/reference")
                      .map(event.path("data")::at)
                      .filter(JsonNode::isTextual)
                      .findFirst()
                      .map(JsonNode::asText)
                      .orElse("");
              return GatewayEvent.of(
                  Digests.name("", text), event.path("event").asText(), reference);
            });
  }

  /** Every event about one of our orders names its reference, and has been matched by that. */
  @Override
  public GatewayEvent.Target targetOf(GatewayEvent event) {
    return GatewayEvent.Other.NOT_OURS;
  }

  /** Where the account passes its fee on, the buyer pays exactly that much more than was asked. */
  private GatewayReport paid(JsonNode payment, Inquiry inquiry) {
    var amount = money(payment, "amount");
    var feeOnTop =
        payment.path("amount").asLong()
            == payment.path("requested_amount").asLong() + payment.path("fees").asLong();
    var reference = inquiry.reference();
    var status = payment.path("status").asText();
    var returns = new ArrayList<GatewayReport.ReportedReversal>();
    if (!status.equals("success") || inquiry.examine().contains(reference)) {
      returns.addAll(refunds(payment, inquiry));
    }
    var chargedBack = status.equals("reversed") && !isRefunded(returns, inquiry);
    if (chargedBack && inquiry.isNew(reference)) {
      log.error(
          "Paystack reversed order {} without a refund. Look for a chargeback there.",
          inquiry.order().id());
      return GatewayReport.of(GatewayReport.Stage.UNKNOWN);
    }
    chargeback(chargedBack, amount, inquiry).ifPresent(returns::add);
    var receipt =
        new GatewayReport.ReportedPayment(
            reference,
            reference,
            amount,
            api.time(payment.path("paid_at")).orElse(clock.instant()),
            returns);
    return GatewayReport.paid(
        receipt,
        feeOnTop ? money(payment, "requested_amount") : amount,
        payment.at("/customer/email").asText());
  }

  /** A refund in our own books counts too, as Paystack's list may not have it yet. */
  private static boolean isRefunded(List<GatewayReport.ReportedReversal> listed, Inquiry inquiry) {
    var unlisted =
        inquiry.history().reversals().stream()
            .filter(booked -> booked.kind() == Reversal.Kind.REFUND)
            .filter(booked -> listed.stream().noneMatch(r -> r.id().equals(booked.gatewayId())));
    return Stream.concat(
            listed.stream().map(GatewayReport.ReportedReversal::state),
            unlisted.map(Reversal::state))
        .anyMatch(state -> state != Reversal.State.FAILED);
  }

  /**
   * Paystack calls a payment "reversed" after a refund or a chargeback, so without a refund it is a
   * lost dispute. That is undone if the payment comes back, or a refund shows up to explain it.
   */
  private static Optional<GatewayReport.ReportedReversal> chargeback(
      boolean stands, Money amount, Inquiry inquiry) {
    var id = "chargeback-" + inquiry.reference();
    if (!stands
        && inquiry.history().reversals().stream().noneMatch(r -> r.gatewayId().equals(id))) {
      return Optional.empty();
    }
    var state = stands ? Reversal.State.SUCCEEDED : Reversal.State.FAILED;
    return Optional.of(
        new GatewayReport.ReportedReversal(
            Reversal.Kind.DISPUTE, id, "", amount, state, Optional.empty()));
  }

  /** Its specification has no filter by transaction, so all refunds since the order are read. */
  private List<GatewayReport.ReportedReversal> refunds(JsonNode payment, Inquiry inquiry) {
    var since =
        inquiry.order().createdAt().minus(Duration.ofHours(1)).truncatedTo(ChronoUnit.SECONDS);
    var found = new ArrayList<GatewayReport.ReportedReversal>();
    for (var page = 1; page <= MAX_REFUND_PAGES; page++) {
      var refunds =
          data(
              api.get(
                  "/refund?perPage="
                      + REFUNDS_PER_PAGE
                      + "&page="
                      + page
                      + "&from="
                      + Urls.encode(since.toString())));
      for (var refund : refunds) {
        if (refund.path("transaction_reference").asText().equals(inquiry.reference())
            || refund.path("transaction").equals(payment.path("id"))) {
          found.add(
              GatewayReport.ReportedReversal.refund(
                  api.id(refund.path("id")),
                  refund.path("merchant_note").asText(),
                  money(refund, "amount"),
                  state(refund)));
        }
      }
      if (refunds.size() < REFUNDS_PER_PAGE) {
        return found;
      }
    }
    throw GatewayException.unanswered(
        "Paystack has too many refunds since " + since + " to look through.");
  }

  private static Reversal.State state(JsonNode refund) {
    return switch (refund.path("status").asText()) {
      case "processed" -> Reversal.State.SUCCEEDED;
      case "pending", "processing", "needs-attention" -> Reversal.State.PENDING;
      case "failed" -> Reversal.State.FAILED;
      default -> Reversal.State.UNKNOWN;
    };
  }

  @CanIgnoreReturnValue
  private JsonNode data(WebClient.Answer answer) {
    var json = api.json(answer);
    if (!json.path("status").asBoolean()) {
      throw api.unreadable("its status");
    }
    return json.path("data");
  }

  /** An amount may come as a number or as a string. */
  private Money money(JsonNode object, String field) {
    var units = object.path(field).asText();
    return api.money(
        units.matches("\\d{1,15}") ? new BigDecimal(units).movePointLeft(2).toPlainString() : "",
        object.path("currency").asText());
  }

  private static long units(Money amount) {
    return amount.major().movePointRight(2).longValueExact();
  }
}
