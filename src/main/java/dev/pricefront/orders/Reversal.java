package dev.pricefront.orders;

import dev.pricefront.money.Money;
import java.time.Instant;

/**
 * Money going back to a buyer, by a refund or a dispute.
 *
 * @param gatewayId empty until the gateway has confirmed that it exists
 * @param request for a refund asked for here, the parameters that it was asked with
 */
public record Reversal(
    String id,
    String paymentId,
    Kind kind,
    State state,
    String gatewayId,
    String request,
    Money amount,
    Instant createdAt) {

  public enum Kind {
    REFUND,
    DISPUTE
  }

  /**
   * For a dispute, SUCCEEDED is the buyer's success, and UNKNOWN an inquiry that takes no money.
   */
  public enum State {
    UNKNOWN,
    PENDING,
    SUCCEEDED,
    FAILED
  }

  boolean hasTakenMoney() {
    return state == State.PENDING || state == State.SUCCEEDED;
  }

  boolean isUnsettled() {
    return state == State.UNKNOWN || state == State.PENDING;
  }

  Reversal with(State other, String otherGatewayId, Money otherAmount) {
    return new Reversal(
        id, paymentId, kind, other, otherGatewayId, request, otherAmount, createdAt);
  }
}
