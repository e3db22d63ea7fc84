package dev.pricefront.orders.settlement;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.money.Money;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.OrderDetails;
import dev.pricefront.orders.OrderJson;
import dev.pricefront.orders.OrderStatus;
import dev.pricefront.orders.Payment;
import dev.pricefront.orders.PaymentHistory;
import dev.pricefront.orders.Quote;
import dev.pricefront.orders.Subscription;
import dev.pricefront.orders.SubscriptionReport;
import dev.pricefront.orders.ledger.Ledger;
import dev.pricefront.orders.notify.PendingNotifications;
import dev.pricefront.orders.spi.GatewayReport;
import dev.pricefront.orders.store.OrderStore;
import dev.pricefront.orders.store.PaymentStore;
import dev.pricefront.orders.store.RereadQueue;
import dev.pricefront.storage.Row;
import java.time.Instant;
import java.util.Comparator;
import java.util.Currency;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One transaction's changes to one locked order: its payments and reversals, their ledger entries,
 * its subscription, its status and its notifications. All are written together, or none.
 */
final class OrderTransaction {
  private static final Logger log = LoggerFactory.getLogger(OrderTransaction.class);

  private final Handle handle;
  private final Order order;
  private final PaymentHistory before;
  private final Instant now;
  private final PendingNotifications notifications = new PendingNotifications();
  private final PaymentRecorder payments;
  private final ReversalRecorder reversals;
  private final SubscriptionRecorder subscription;
  private OrderStatus stage;
  private Buyer buyer;
  private String flag;
  private boolean flagAccepted;
  private boolean subscriptionWasRead;

  OrderTransaction(Handle handle, String orderId, Catalog catalog, Instant now) {
    this.handle = handle;
    this.order = OrderStore.lock(handle, orderId);
    this.before = PaymentStore.load(handle, orderId);
    this.now = now;
    this.payments = new PaymentRecorder(handle, order, before, now);
    this.reversals = new ReversalRecorder(handle, order, before, notifications, now);
    this.subscription = new SubscriptionRecorder(handle, order, notifications, catalog);
    this.stage = order.status();
    this.buyer = order.buyer();
    this.flag = order.flag();
    this.flagAccepted = order.flagAccepted();
  }

  Order order() {
    return order;
  }

  PaymentHistory history() {
    return before;
  }

  ReversalRecorder reversals() {
    return reversals;
  }

  /** {@code examined}: the handles of payments whose reversals the report lists in full. */
  void apply(GatewayReport report, Set<String> examined) {
    var reportedBuyer = report.buyer();
    buyer =
        new Buyer(
            buyer.ref(),
            firstNonEmpty(reportedBuyer.email(), buyer.email()),
            firstNonEmpty(reportedBuyer.customer(), buyer.customer()));
    switch (report.stage()) {
      case COMPLETE -> complete(report, examined);
      case OPEN, APPROVED -> markUnpaid(OrderStatus.OPEN);
      case PENDING -> markUnpaid(OrderStatus.PENDING);
      case UNKNOWN -> markUnpaid(OrderStatus.UNKNOWN);
      case FAILED -> markUnpaid(OrderStatus.FAILED);
      case EXPIRED -> markUnpaid(OrderStatus.EXPIRED);
    }
    report.subscription().ifPresent(found -> subscription.record(found, report.stage()));
    subscriptionWasRead = report.subscription().isPresent();
    if (report.partial()) {
      RereadQueue.add(handle, order, now);
    } else {
      RereadQueue.remove(
          handle,
          order.id(),
          before.payments().stream().allMatch(p -> examined.contains(p.handle())));
    }
  }

  /**
   * Records a subscription from the gateway's list. If its status agrees with the order's, the
   * order need not be read again.
   */
  void fillIn(SubscriptionReport report) {
    subscription.fillIn(report);
    var paidFor = order.status() != OrderStatus.PAID || !before.payments().isEmpty();
    if (report.orderStatus() == order.status() && paidFor) {
      RereadQueue.remove(handle, order.id(), false);
    }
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

  /** Takes a flagged order as paid, and sends the notifications that the flag held back. */
  void acceptFlag() {
    if (order.isFlagged()) {
      flagAccepted = true;
      before.payments().forEach(this::announce);
    }
  }

  /**
   * Writes the order, values its entries and queues its notifications.
   *
   * @param watched whether to keep polling after the order is decided, as its gateway cannot list
   *     events
   */
  OrderDetails finish(List<Currency> reporting, Ledger.DayRates rates, boolean watched) {
    var history = PaymentStore.load(handle, order.id());
    var status = status(history);
    // A subscription can change and change back, so every read raises the order's version. That
    // makes a read that began earlier start again.
    var changed =
        subscriptionWasRead
            || status != order.status()
            || !history.equals(before)
            || !buyer.equals(order.buyer())
            || !flag.equals(order.flag())
            || flagAccepted != order.flagAccepted();
    write(status, nextPoll(status, history, watched), changed);

    var settlementRate = order.quote().flatMap(Quote::settlementRate);
    Ledger.value(
        handle,
        order.id(),
        reporting,
        (day, from, to) ->
            settlementRate
                .filter(r -> r.from().equals(from) && r.to().equals(to))
                .or(() -> rates.find(day, from, to)));
    var after = OrderStore.find(handle, order.id()).orElseThrow();
    subscription.finish(handle, after);
    notifications.queue(handle, after, subscription.current(), now);
    return new OrderDetails(after, history, subscription.current());
  }

  private Optional<Instant> nextPoll(OrderStatus status, PaymentHistory history, boolean watched) {
    return Stream.of(
            PollSchedule.next(order, status, history, watched, now),
            subscription
                .current()
                .flatMap(current -> PollSchedule.next(current, subscription.awaitsInvoice(), now)))
        .flatMap(Optional::stream)
        .min(Comparator.naturalOrder());
  }

  private void write(OrderStatus status, Optional<Instant> askAt, boolean changed) {
    handle
        .createUpdate(
            """
            UPDATE orders SET status = :status, subscription = :subscription, flag = :flag, flag_accepted = :accepted,
              ask_at = :askAt, version = version + :changed,
              buyer_email = CASE erased WHEN 0 THEN :email ELSE '' END,
              buyer_customer = CASE erased WHEN 0 THEN :customer ELSE '' END
            WHERE id = :id""")
        .bind("status", status.toString())
        .bind(
            "subscription",
            subscription.current().map(Subscription::id).orElse(order.subscription()))
        .bind("flag", flag)
        .bind("accepted", Row.flag(flagAccepted))
        .bind("askAt", askAt.map(Instant::toEpochMilli).orElse(null))
        .bind("changed", Row.flag(changed))
        .bind("email", buyer.email())
        .bind("customer", buyer.customer())
        .bind("id", order.id())
        .execute();
  }

  private void complete(GatewayReport report, Set<String> examined) {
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
    for (var reported : report.payments()) {
      var payment = payments.record(reported, report.subscription());
      if (before.payment(payment.id()).isEmpty() && (flag.isEmpty() || flagAccepted)) {
        announce(payment);
      }
      reported.reversals().forEach(reversal -> reversals.record(payment, reversal));
      if (examined.contains(reported.handle())) {
        reversals.abandonMissing(payment, reported.reversals());
      }
    }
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

  private void announce(Payment payment) {
    notifications.add("payment.succeeded", payment.id(), "payment", OrderJson.of(payment));
  }

  private OrderStatus status(PaymentHistory history) {
    if (!stage.isCompleted() || stage == OrderStatus.CANCELED) {
      return stage;
    }
    var unreversed =
        EnumSet.of(OrderStatus.TRIALING, OrderStatus.PAST_DUE).contains(stage)
            ? stage
            : OrderStatus.PAID;
    return history
        .reversedStatus()
        .orElse(flag.isEmpty() || flagAccepted ? unreversed : OrderStatus.FLAGGED);
  }

  private static String firstNonEmpty(String preferred, String otherwise) {
    return preferred.isEmpty() ? otherwise : preferred;
  }
}
