package dev.pricefront.orders.settlement;

import dev.pricefront.money.Money;
import dev.pricefront.orders.Reversal;
import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.Fault;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;

/**
 * Gives money back. The amount is set aside under the order's lock before the gateway is asked, so
 * refunds can never add up to more than the payment, even when they are asked for at once.
 */
public final class Refunds {
  private final Recorder recorder;
  private final Gateways gateways;
  private final Clock clock;

  /**
   * What is asked. No amount means all that is left; no payment, the latest with something left.
   */
  public record Request(
      String orderId,
      String idempotencyKey,
      Optional<BigDecimal> amount,
      Optional<String> paymentId) {
    private String fingerprint() {
      return amount.map(a -> a.stripTrailingZeros().toPlainString()).orElse("all")
          + " of "
          + paymentId.orElse("latest");
    }
  }

  /** The refund cannot be made as asked, and nothing was done. */
  public static final class Denied extends Fault {
    Denied(String message) {
      super(message);
    }
  }

  public Refunds(Recorder recorder, Gateways gateways, Clock clock) {
    this.recorder = recorder;
    this.gateways = gateways;
    this.clock = clock;
  }

  /** The refund is UNKNOWN if the gateway did not answer; the sweep then finds out. */
  public Reversal refund(Request request) {
    var id = Digests.name("ref_", request.orderId(), "key:" + request.idempotencyKey());
    var first = new AtomicBoolean();
    var file =
        recorder.post(request.orderId(), posting -> first.set(reserve(posting, id, request)));
    var refund = file.books().reversal(id).orElseThrow();
    if (!refund.gatewayId().isEmpty() || !refund.isUnsettled()) {
      return refund;
    }
    var payment = file.books().payment(refund.paymentId()).orElseThrow();
    var gateway = gateways.find(file.order().gateway());
    // A gateway forgets its idempotency keys in time, so an old attempt is only looked up.
    var safeToRepeat =
        gateway.filter(Gateway::refundsOnlyOnce).isPresent() && !refund.isOverdue(clock.instant());
    if (!first.get() && !safeToRepeat) {
      return recorder.settle(request.orderId()).books().reversal(id).orElseThrow();
    }
    Predicate<Posting> unconfirmed =
        posting -> posting.books().reversal(id).orElseThrow().gatewayId().isEmpty();
    try {
      var made =
          gateways.get(file.order().gateway()).refund(file.order(), payment, refund.amount(), id);
      var after =
          recorder.post(
              request.orderId(),
              posting ->
                  Optional.of(posting)
                      .filter(unconfirmed)
                      .ifPresent(p -> p.reversals().takeBack(payment, made)));
      return after.books().reversal(id).orElseThrow();
    } catch (GatewayException e) {
      // A refusal of a repeat says nothing about the first attempt.
      if (!e.isRefusal() || !first.get()) {
        return refund;
      }
      recorder.post(
          request.orderId(),
          posting ->
              Optional.of(posting)
                  .filter(unconfirmed)
                  .ifPresent(p -> p.reversals().abandon(refund)));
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
  private boolean reserve(Posting posting, String id, Request request) {
    if (!gateways.canReach(posting.order())) {
      throw new Denied(
          "This is a "
              + (posting.order().livemode() ? "live" : "test")
              + " order, and the site's keys are for the other mode.");
    }
    var books = posting.books();
    var earlier = books.reversal(id);
    if (earlier.filter(refund -> !refund.request().equals(request.fingerprint())).isPresent()) {
      throw new Denied("This idempotency key was used for another refund. Use a new key.");
    }
    if (earlier.isPresent()) {
      return false;
    }
    var payment =
        books.payments().stream()
            .filter(p -> request.paymentId().map(p.id()::equals).orElse(true))
            .filter(p -> books.refundable(p).minor() > 0 && !p.handle().isEmpty())
            .reduce((older, newer) -> newer)
            .orElseThrow(() -> new Denied("There is no payment with anything left to refund."));
    var left = books.refundable(payment);
    var major = request.amount().orElse(left.major());
    if (!isPartOf(left, major)) {
      throw new Denied(
          "The amount must be more than 0 and at most the "
              + left
              + " that is left, in whole minor units.");
    }
    var step = gateways.get(posting.order().gateway()).step(left.currency());
    var whole = major.compareTo(left.major()) == 0;
    if (!whole && Money.of(major, left.currency()).minor() % step.minor() != 0) {
      throw new Denied("This gateway refunds in steps of " + step + ".");
    }
    posting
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
}
