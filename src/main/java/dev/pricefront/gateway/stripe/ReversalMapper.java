package dev.pricefront.gateway.stripe;

import static java.util.Objects.requireNonNullElse;

import com.stripe.model.Dispute;
import com.stripe.model.Refund;
import dev.pricefront.gateway.stripe.client.StripeUnits;
import dev.pricefront.money.Money;
import dev.pricefront.orders.Reversal;
import dev.pricefront.orders.spi.GatewayReport;
import java.util.List;
import java.util.Optional;

/** Turns Stripe's refunds and disputes into reported reversals. */
final class ReversalMapper {
  /** The metadata key that holds our id for a refund. */
  static final String REFUND = "pricefront_refund";

  private ReversalMapper() {}

  static GatewayReport.ReportedReversal of(Refund refund) {
    var state =
        switch (requireNonNullElse(refund.getStatus(), "")) {
          case "succeeded" -> Reversal.State.SUCCEEDED;
          case "pending" -> Reversal.State.PENDING;
          case "failed", "canceled" -> Reversal.State.FAILED;
          default -> Reversal.State.UNKNOWN;
        };
    var ourId = refund.getMetadata() == null ? "" : refund.getMetadata().getOrDefault(REFUND, "");
    return GatewayReport.ReportedReversal.refund(
        refund.getId(), ourId, StripeUnits.money(refund.getAmount(), refund.getCurrency()), state);
  }

  /** {@code refunds}: those of its payment, which was of the amount {@code paid}. */
  static GatewayReport.ReportedReversal of(Dispute dispute, List<Refund> refunds, Money paid) {
    var amount = StripeUnits.money(dispute.getAmount(), dispute.getCurrency());
    var state =
        switch (requireNonNullElse(dispute.getStatus(), "")) {
          case "needs_response", "under_review" -> Reversal.State.PENDING;
          case "lost" -> Reversal.State.SUCCEEDED;
          case "won", "warning_closed" -> Reversal.State.FAILED;
          case "prevented" ->
              prevented(
                  dispute,
                  refunded(refunds, 0) >= StripeUnits.of(paid)
                      || refunded(refunds, requireNonNullElse(dispute.getCreated(), 0L))
                          >= dispute.getAmount());
          default -> Reversal.State.UNKNOWN;
        };
    return new GatewayReport.ReportedReversal(
        Reversal.Kind.DISPUTE, dispute.getId(), "", amount, state, Optional.empty());
  }

  /**
   * The state of a prevented dispute. If it was blocked, the seller lost nothing. If it was
   * resolved, the buyer got their money back.
   */
  private static Reversal.State prevented(Dispute dispute, boolean bookedAsRefund) {
    var blocked =
        Optional.ofNullable(dispute.getPaymentMethodDetails())
            .map(details -> details.getCard())
            .filter(card -> "block".equals(card.getCaseType()))
            .isPresent();
    if (blocked) {
      return Reversal.State.FAILED;
    }
    return bookedAsRefund ? Reversal.State.PREVENTED : Reversal.State.SUCCEEDED;
  }

  private static long refunded(List<Refund> refunds, long since) {
    return refunds.stream()
        .filter(
            refund ->
                of(refund).state() != Reversal.State.FAILED
                    && requireNonNullElse(refund.getCreated(), since) >= since)
        .mapToLong(Refund::getAmount)
        .sum();
  }
}
