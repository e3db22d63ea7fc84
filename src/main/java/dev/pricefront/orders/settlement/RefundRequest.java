package dev.pricefront.orders.settlement;

import java.math.BigDecimal;
import java.util.Optional;

/**
 * A request to refund an order.
 *
 * @param amount absent to refund all that is left
 * @param paymentId absent for the latest payment that has something left
 */
public record RefundRequest(
    String orderId,
    String idempotencyKey,
    Optional<BigDecimal> amount,
    Optional<String> paymentId) {
  /** Stored with the refund, so that a key that is reused for another request is noticed. */
  String fingerprint() {
    return amount.map(a -> a.stripTrailingZeros().toPlainString()).orElse("all")
        + " of "
        + paymentId.orElse("latest");
  }
}
