package dev.pricefront.gateway.paypal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.gateway.GatewayApi;
import dev.pricefront.money.Money;
import dev.pricefront.orders.Reversal;
import dev.pricefront.orders.spi.GatewayReport;
import java.time.Clock;

/** Turns PayPal's captures and refunds into reports. */
record PayPalReports(GatewayApi api, Clock clock) {
  /** A completed order is paid only if its capture is. */
  GatewayReport ofCompleted(JsonNode order) {
    var payments = order.at("/purchase_units/0/payments");
    var capture = payments.at("/captures/0");
    return switch (capture.path("status").asText()) {
      case "COMPLETED", "PARTIALLY_REFUNDED", "REFUNDED" -> {
        var id = api.id(capture.path("id"));
        var refunds =
            payments
                .path("refunds")
                .valueStream()
                .map(r -> ofRefund(r, r.path("custom_id").asText(), money(r.path("amount"))))
                .toList();
        var amount = money(capture.path("amount"));
        var payment =
            new GatewayReport.ReportedPayment(
                id,
                id,
                amount,
                api.time(capture.path("create_time")).orElse(clock.instant()),
                refunds);
        yield GatewayReport.paid(payment, amount, order.at("/payer/email_address").asText());
      }
      case "PENDING" -> GatewayReport.of(GatewayReport.Stage.PENDING);
      case "DECLINED", "FAILED" -> GatewayReport.of(GatewayReport.Stage.FAILED);
      default -> GatewayReport.of(GatewayReport.Stage.UNKNOWN);
    };
  }

  GatewayReport.ReportedReversal ofRefund(JsonNode refund, String ourId, Money amount) {
    var state =
        switch (refund.path("status").asText()) {
          case "COMPLETED" -> Reversal.State.SUCCEEDED;
          case "PENDING" -> Reversal.State.PENDING;
          case "FAILED", "CANCELLED" -> Reversal.State.FAILED;
          default -> Reversal.State.UNKNOWN;
        };
    return GatewayReport.ReportedReversal.refund(api.id(refund.path("id")), ourId, amount, state);
  }

  private Money money(JsonNode amount) {
    return api.money(amount.path("value").asText(), amount.path("currency_code").asText());
  }
}
