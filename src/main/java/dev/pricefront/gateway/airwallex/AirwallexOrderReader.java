package dev.pricefront.gateway.airwallex;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.gateway.GatewayApi;
import dev.pricefront.money.Money;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.Reversal;
import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.orders.spi.GatewayReport;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Optional;

/** Turns Airwallex's payment intents and refunds into reports. */
record AirwallexOrderReader(GatewayApi api, AirwallexRates rates, Clock clock) {
  /** An intent never expires, but after this long no page of ours will show it. */
  private static final Duration GIVE_UP = Duration.ofDays(1);

  GatewayReport report(JsonNode intent, Gateway.Inquiry inquiry) {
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

  private GatewayReport paid(JsonNode intent, Gateway.Inquiry inquiry) {
    var id = inquiry.reference();
    var refunds = new ArrayList<GatewayReport.ReportedReversal>();
    var more = inquiry.examine().contains(id);
    for (var page = 0; more; page++) {
      var list =
          api.json(api.get("/api/v1/pa/refunds?payment_intent_id=" + id + "&page_num=" + page));
      for (var refund : list.path("items")) {
        var booked =
            inquiry.history().reversals().stream()
                .anyMatch(r -> r.gatewayId().equals(refund.path("id").asText()));
        refunds.add(refund(refund, inquiry.order(), !booked));
      }
      more = list.path("has_more").asBoolean() && !list.path("items").isEmpty();
    }
    var amount = money(intent);
    return GatewayReport.paid(
        new GatewayReport.ReportedPayment(
            id, id, amount, api.time(intent.path("updated_at")).orElse(clock.instant()), refunds),
        basis(amount, inquiry.order().total()),
        "");
  }

  /**
   * The amount to compare with the page's. Airwallex's documents disagree on which currencies have
   * decimals, so in those a difference of up to half a unit counts as rounding.
   */
  private static Money basis(Money paid, Money shown) {
    var isRounding =
        AirwallexGateway.NO_DECIMALS.contains(shown.code())
            && paid.currency().equals(shown.currency())
            && paid.minus(shown).major().abs().compareTo(new BigDecimal("0.5")) <= 0;
    return isRounding ? shown : paid;
  }

  GatewayReport.ReportedReversal refund(JsonNode refund, Order order, boolean isNew) {
    var state =
        switch (refund.path("status").asText()) {
          case "SETTLED", "SUCCEEDED" -> Reversal.State.SUCCEEDED;
          case "RECEIVED", "ACCEPTED", "PROCESSING" -> Reversal.State.PENDING;
          case "FAILED" -> Reversal.State.FAILED;
          default -> Reversal.State.UNKNOWN;
        };
    var amount = money(refund);
    var home = order.quote().orElseThrow().base().currency();
    // No documented field says what a refund costs the seller, so today's rate is used.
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

  private Money money(JsonNode object) {
    return api.money(
        object.path("amount").isNumber()
            ? object.path("amount").decimalValue().toPlainString()
            : "",
        object.path("currency").asText());
  }
}
