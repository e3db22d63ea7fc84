package dev.pricefront.gateway.paystack;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.gateway.GatewayApi;
import dev.pricefront.money.Money;
import dev.pricefront.orders.Reversal;
import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.spi.GatewayReport;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.plumbing.WebClient;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds out from Paystack what has become of an order. */
record PaystackOrderReader(GatewayApi api, Clock clock) {
  private static final Logger log = LoggerFactory.getLogger(PaystackOrderReader.class);
  private static final int REFUNDS_PER_PAGE = 100;

  private static final int MAX_REFUND_PAGES = 50;

  /** Paystack calls a payment "abandoned" from its first second, and never ends it. */
  private static final Duration GIVE_UP = Duration.ofDays(1);

  GatewayReport inspect(Gateway.Inquiry inquiry) {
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

  /** Where the account passes its fee on, the buyer pays exactly that much more than was asked. */
  private GatewayReport paid(JsonNode payment, Gateway.Inquiry inquiry) {
    var amount = money(payment, "amount");
    var feeOnTop =
        payment.path("amount").asLong()
            == payment.path("requested_amount").asLong() + payment.path("fees").asLong();
    var reference = inquiry.reference();
    var status = payment.path("status").asText();
    var reversals = new ArrayList<GatewayReport.ReportedReversal>();
    if (!status.equals("success") || inquiry.examine().contains(reference)) {
      reversals.addAll(refunds(payment, inquiry));
    }
    var chargedBack = status.equals("reversed") && !isRefunded(reversals, inquiry);
    if (chargedBack && inquiry.isNew(reference)) {
      log.error(
          "Paystack reversed order {} without a refund. Look for a chargeback there.",
          inquiry.order().id());
      return GatewayReport.of(GatewayReport.Stage.UNKNOWN);
    }
    chargeback(chargedBack, amount, inquiry).ifPresent(reversals::add);
    var reported =
        new GatewayReport.ReportedPayment(
            reference,
            reference,
            amount,
            api.time(payment.path("paid_at")).orElse(clock.instant()),
            reversals);
    return GatewayReport.paid(
        reported,
        feeOnTop ? money(payment, "requested_amount") : amount,
        payment.at("/customer/email").asText());
  }

  /** A refund that we have recorded counts too, as Paystack's list may not have it yet. */
  private static boolean isRefunded(
      List<GatewayReport.ReportedReversal> listed, Gateway.Inquiry inquiry) {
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
      boolean chargedBack, Money amount, Gateway.Inquiry inquiry) {
    var id = "chargeback-" + inquiry.reference();
    if (!chargedBack
        && inquiry.history().reversals().stream().noneMatch(r -> r.gatewayId().equals(id))) {
      return Optional.empty();
    }
    var state = chargedBack ? Reversal.State.SUCCEEDED : Reversal.State.FAILED;
    return Optional.of(
        new GatewayReport.ReportedReversal(
            Reversal.Kind.DISPUTE, id, "", amount, state, Optional.empty()));
  }

  /** Its specification has no filter by transaction, so all refunds since the order are read. */
  private List<GatewayReport.ReportedReversal> refunds(JsonNode payment, Gateway.Inquiry inquiry) {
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

  static Reversal.State state(JsonNode refund) {
    return switch (refund.path("status").asText()) {
      case "processed" -> Reversal.State.SUCCEEDED;
      case "pending", "processing", "needs-attention" -> Reversal.State.PENDING;
      case "failed" -> Reversal.State.FAILED;
      default -> Reversal.State.UNKNOWN;
    };
  }

  /** The data of a successful answer. Anything else is thrown. */
  @CanIgnoreReturnValue
  JsonNode data(WebClient.Answer answer) {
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
}
