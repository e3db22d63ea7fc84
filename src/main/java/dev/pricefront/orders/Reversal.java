package dev.pricefront.orders;

import dev.pricefront.money.Money;
import java.time.Duration;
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

  private static final Duration SHOWS_WITHIN = Duration.ofHours(1);

  public enum Kind {
    REFUND,
    DISPUTE
  }

  /**
   * For a dispute, SUCCEEDED means that the buyer won, and UNKNOWN is an inquiry that takes no
   * money.
   */
  public enum State {
    UNKNOWN,
    PENDING,
    SUCCEEDED,
    FAILED,
    /** A dispute that was ended by a refund. The refund has its own record. */
    PREVENTED
  }

  public boolean hasTakenMoney() {
    return state == State.PENDING || state == State.SUCCEEDED;
  }

  public boolean isUnsettled() {
    return state == State.UNKNOWN || state == State.PENDING;
  }

  /**
   * Whether we asked for this refund so long ago that, if the gateway does not list it, it was
   * never made.
   */
  public boolean isOverdue(Instant now) {
    return createdAt.plus(SHOWS_WITHIN).isBefore(now);
  }

  public Reversal with(State other, String otherGatewayId, Money otherAmount) {
    return new Reversal(
        id, paymentId, kind, other, otherGatewayId, request, otherAmount, createdAt);
  }
}
