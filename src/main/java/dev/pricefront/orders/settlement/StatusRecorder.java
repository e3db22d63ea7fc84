package dev.pricefront.orders.settlement;

import dev.pricefront.money.Money;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.OrderStatus;
import dev.pricefront.orders.PaymentHistory;
import dev.pricefront.orders.notify.PendingNotifications;
import dev.pricefront.orders.spi.GatewayReport;
import dev.pricefront.storage.Row;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Works out an order's status, buyer and wrong-amount flag within one transaction, and writes its
 * row.
 */
final class StatusRecorder {
  private static final Logger log = LoggerFactory.getLogger(StatusRecorder.class);

  private final Handle handle;
  private final Order order;
  private final PendingNotifications notifications;
  private OrderStatus stage;
  private Buyer buyer;
  private String flag;
  private boolean flagAccepted;

  StatusRecorder(Handle handle, Order order, PendingNotifications notifications) {
    this.handle = handle;
    this.order = order;
    this.notifications = notifications;
    this.stage = order.status();
    this.buyer = order.buyer();
    this.flag = order.flag();
    this.flagAccepted = order.flagAccepted();
  }

  void updateBuyer(Buyer reported) {
    buyer =
        new Buyer(
            buyer.ref(),
            firstNonEmpty(reported.email(), buyer.email()),
            firstNonEmpty(reported.customer(), buyer.customer()));
  }

  /** An order that was completed never goes back, and only an open one is made unknown. */
  void markUnpaid(OrderStatus status) {
    if (order.status().isCompleted()
        || (status == OrderStatus.UNKNOWN && order.status() != OrderStatus.OPEN)) {
      return;
    }
    stage =
        order.status() == OrderStatus.FAILED && status == OrderStatus.EXPIRED
            ? OrderStatus.FAILED
            : status;
    if (status == OrderStatus.FAILED && order.status() != OrderStatus.FAILED) {
      notifications.add("payment.failed", order.id());
    }
  }

  /** Flags the order if the gateway asked for another amount than the page showed. */
  void markCompleted(GatewayReport report) {
    stage =
        report
            .subscription()
            .map(GatewayReport.ReportedSubscription::status)
            .orElse(OrderStatus.PAID);
    var wrong = report.basis().filter(basis -> flag.isEmpty() && !basis.equals(order.total()));
    wrong.ifPresent(this::raiseFlag);
    var trial = order.shown().trialDays() > 0;
    if (!order.status().isCompleted()
        && wrong.isEmpty()
        && (report.payments().isEmpty() || trial)) {
      notifications.add(trial ? "trial.started" : "order.completed", order.id());
    }
  }

  void acceptFlag() {
    flagAccepted = true;
  }

  /** Whether it has a flag that the seller has not accepted. */
  boolean isFlagged() {
    return !flag.isEmpty() && !flagAccepted;
  }

  OrderStatus status(PaymentHistory history) {
    if (!stage.isCompleted() || stage == OrderStatus.CANCELED) {
      return stage;
    }
    var unreversed =
        EnumSet.of(OrderStatus.TRIALING, OrderStatus.PAST_DUE).contains(stage)
            ? stage
            : OrderStatus.PAID;
    return history.reversedStatus().orElse(isFlagged() ? OrderStatus.FLAGGED : unreversed);
  }

  boolean buyerOrFlagChanged() {
    return !buyer.equals(order.buyer())
        || !flag.equals(order.flag())
        || flagAccepted != order.flagAccepted();
  }

  void write(OrderStatus status, String subscription, Optional<Instant> askAt, boolean changed) {
    handle
        .createUpdate(
            """
            UPDATE orders SET status = :status, subscription = :subscription, flag = :flag, flag_accepted = :accepted,
              ask_at = :askAt, version = version + :changed,
              buyer_email = CASE erased WHEN 0 THEN :email ELSE '' END,
              buyer_customer = CASE erased WHEN 0 THEN :customer ELSE '' END
            WHERE id = :id""")
        .bind("status", status.toString())
        .bind("subscription", subscription)
        .bind("flag", flag)
        .bind("accepted", Row.flag(flagAccepted))
        .bind("askAt", askAt.map(Instant::toEpochMilli).orElse(null))
        .bind("changed", Row.flag(changed))
        .bind("email", buyer.email())
        .bind("customer", buyer.customer())
        .bind("id", order.id())
        .execute();
  }

  private void raiseFlag(Money basis) {
    flag =
        "The page showed "
            + order.total()
            + ", but "
            + order.gateway()
            + " asked for "
            + basis
            + ".";
    log.error("WRONG AMOUNT on order {}: {}", order.id(), flag);
    notifications.add("order.flagged", order.id());
  }

  private static String firstNonEmpty(String preferred, String otherwise) {
    return preferred.isEmpty() ? otherwise : preferred;
  }
}
