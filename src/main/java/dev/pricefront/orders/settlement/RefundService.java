package dev.pricefront.orders.settlement;

import dev.pricefront.money.Money;
import dev.pricefront.orders.Reversal;
import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.OperatorException;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Gives money back. The amount is set aside under the order's lock before the gateway is asked, so
 * refunds can never add up to more than the payment, even when they are asked for at once.
 */
public final class RefundService {
  private final OrderReconciler reconciler;
  private final Gateways gateways;
  private final Clock clock;

  /** The refund cannot be made as asked, and nothing was done. */
  public static final class Denied extends OperatorException {
    Denied(String message) {
      super(message);
    }
  }

  public RefundService(OrderReconciler reconciler, Gateways gateways, Clock clock) {
    this.reconciler = reconciler;
    this.gateways = gateways;
    this.clock = clock;
  }

  /** The refund is UNKNOWN if the gateway did not answer. The poller finds out later. */
  public Reversal refund(RefundRequest request) {
    var id = Digests.name("ref_", request.orderId(), "key:" + request.idempotencyKey());
    var first = new AtomicBoolean();
    var details =
        reconciler.update(
            request.orderId(), transaction -> first.set(reserve(transaction, id, request)));
    var refund = details.history().reversal(id).orElseThrow();
    if (!refund.gatewayId().isEmpty() || !refund.isUnsettled()) {
      return refund;
    }
    var payment = details.history().payment(refund.paymentId()).orElseThrow();
    var gateway = gateways.find(details.order().gateway());
    // A gateway forgets its idempotency keys in time, so an old attempt is only looked up.
    var safeToRepeat =
        gateway.filter(Gateway::refundsOnlyOnce).isPresent() && !refund.isOverdue(clock.instant());
    if (!first.get() && !safeToRepeat) {
      return reconciler.reconcile(request.orderId()).history().reversal(id).orElseThrow();
    }

    try {
      var made =
          gateways
              .get(details.order().gateway())
              .refund(details.order(), payment, refund.amount(), id);
      var after =
          reconciler.update(
              request.orderId(),
              transaction -> {
                if (isUnconfirmed(transaction, id)) {
                  transaction.reversals().record(payment, made);
                }
              });
      return after.history().reversal(id).orElseThrow();
    } catch (GatewayException e) {
      // Only a refusal of the first attempt fails the refund. If a repeat is refused, the first
      // may still have worked.
      if (!e.isRefusal() || !first.get()) {
        return refund;
      }
      reconciler.update(
          request.orderId(),
          transaction -> {
            if (isUnconfirmed(transaction, id)) {
              transaction.reversals().abandon(refund);
            }
          });
      // Our records may be out of date, as when less was collected than they say.
      reconciler.reconcile(request.orderId());
      throw new Denied(e.getMessage());
    }
  }

  /** Whether an amount is above 0, at most what is left, and in whole minor units. */
  public static boolean isPartOf(Money left, BigDecimal major) {
    return major.signum() > 0
        && major.compareTo(left.major()) <= 0
        && major.stripTrailingZeros().scale() <= left.major().scale();
  }

  /** False if this key has been used before. */
  private boolean reserve(OrderTransaction transaction, String id, RefundRequest request) {
    if (!gateways.canReach(transaction.order())) {
      throw new Denied(
          "This is a "
              + (transaction.order().livemode() ? "live" : "test")
              + " order, and the site's keys are for the other mode.");
    }
    var history = transaction.history();
    var earlier = history.reversal(id);
    if (earlier.filter(refund -> !refund.request().equals(request.fingerprint())).isPresent()) {
      throw new Denied("This idempotency key was used for another refund. Use a new key.");
    }
    if (earlier.isPresent()) {
      return false;
    }
    var payment =
        history.payments().stream()
            .filter(p -> request.paymentId().map(p.id()::equals).orElse(true))
            .filter(p -> history.refundable(p).minor() > 0 && !p.handle().isEmpty())
            .reduce((older, newer) -> newer)
            .orElseThrow(() -> new Denied("There is no payment with anything left to refund."));
    var left = history.refundable(payment);
    var major = request.amount().orElse(left.major());
    if (!isPartOf(left, major)) {
      throw new Denied(
          "The amount must be more than 0 and at most the "
              + left
              + " that is left, in whole minor units.");
    }
    var step = gateways.get(transaction.order().gateway()).step(left.currency());
    var whole = major.compareTo(left.major()) == 0;
    if (!whole && Money.of(major, left.currency()).minor() % step.minor() != 0) {
      throw new Denied("This gateway refunds in steps of " + step + ".");
    }
    transaction
        .reversals()
        .request(
            new Reversal(
                id,
                payment.id(),
                Reversal.Kind.REFUND,
                Reversal.State.UNKNOWN,
                "",
                request.fingerprint(),
                Money.of(major, left.currency()),
                clock.instant()));
    return true;
  }

  /** A webhook may have recorded the refund while the gateway was being asked. */
  private static boolean isUnconfirmed(OrderTransaction transaction, String refundId) {
    return transaction.history().reversal(refundId).orElseThrow().gatewayId().isEmpty();
  }
}
