package dev.pricefront.orders.settlement;

import dev.pricefront.orders.Order;
import dev.pricefront.orders.OrderStatus;
import dev.pricefront.orders.PaymentHistory;
import dev.pricefront.orders.Reversal;
import dev.pricefront.orders.Subscription;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Decides when the poller next asks a gateway about an order. */
final class PollSchedule {
  private static final Duration SOONEST = Duration.ofMinutes(1);
  private static final Duration LATEST = Duration.ofHours(6);
  private static final Duration GIVE_UP = Duration.ofDays(90);

  private static final Duration AFTER_PERIOD = Duration.ofDays(2);

  private PollSchedule() {}

  /**
   * While a payment or reversal is pending, the wait doubles each time. A {@code watched} order is
   * also polled, rarely, when nothing is pending.
   */
  static Optional<Instant> next(
      Order order, OrderStatus status, PaymentHistory history, boolean watched, Instant now) {
    var age = Duration.between(order.createdAt(), now);
    Optional<Duration> seldom =
        watched && age.compareTo(GIVE_UP) < 0
            ? Optional.of(age.dividedBy(2).plus(LATEST))
            : Optional.empty();
    return pendingSince(order, status, history)
        .map(start -> Duration.between(start, now))
        .filter(waited -> waited.compareTo(GIVE_UP) < 0)
        .map(waited -> Collections.max(List.of(SOONEST, Collections.min(List.of(waited, LATEST)))))
        .or(() -> seldom)
        .map(now::plus);
  }

  /**
   * A running subscription is read two days after its period ends, in case every event of its
   * renewal was lost. If the period has not moved by then, it is read ever less often.
   */
  static Optional<Instant> next(Subscription subscription, boolean awaitsInvoice, Instant now) {
    if (subscription.hasEnded()) {
      return Optional.empty();
    }
    if (awaitsInvoice) {
      return Optional.of(now.plus(Duration.ofDays(1)));
    }
    return subscription
        .periodEnd()
        .map(end -> end.plus(AFTER_PERIOD))
        .map(
            due ->
                due.isAfter(now) ? due : now.plus(AFTER_PERIOD).plus(Duration.between(due, now)));
  }

  private static Optional<Instant> pendingSince(
      Order order, OrderStatus status, PaymentHistory history) {
    return status.isUndecided()
        ? Optional.of(order.createdAt())
        : history.reversals().stream()
            .filter(Reversal::isUnsettled)
            .map(Reversal::createdAt)
            .max(Comparator.naturalOrder());
  }
}
