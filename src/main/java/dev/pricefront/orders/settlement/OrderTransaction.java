package dev.pricefront.orders.settlement;

import dev.pricefront.catalog.Catalog;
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
import java.time.Instant;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;

/**
 * One transaction's changes to one locked order: its payments and reversals, their ledger entries,
 * its subscription, its status and its notifications. All are written together, or none.
 */
final class OrderTransaction {

  private final Handle handle;
  private final Order order;
  private final PaymentHistory before;
  private final Instant now;
  private final PendingNotifications notifications = new PendingNotifications();
  private final PaymentRecorder payments;
  private final ReversalRecorder reversals;
  private final SubscriptionRecorder subscription;
  private final StatusRecorder orderRow;
  private boolean subscriptionWasRead;

  OrderTransaction(Handle handle, String orderId, Catalog catalog, Instant now) {
    this.handle = handle;
    this.order = OrderStore.lock(handle, orderId);
    this.before = PaymentStore.load(handle, orderId);
    this.now = now;
    this.payments = new PaymentRecorder(handle, order, before, now);
    this.reversals = new ReversalRecorder(handle, order, before, notifications, now);
    this.subscription = new SubscriptionRecorder(handle, order, notifications, catalog);
    this.orderRow = new StatusRecorder(handle, order, notifications);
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
    orderRow.updateBuyer(report.buyer());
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

  void markUnpaid(OrderStatus status) {
    orderRow.markUnpaid(status);
  }

  /** Takes a flagged order as paid, and sends the notifications that the flag held back. */
  void acceptFlag() {
    if (order.isFlagged()) {
      orderRow.acceptFlag();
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
    var status = orderRow.status(history);
    // A subscription can change and change back, so every read raises the order's version. That
    // makes a read that began earlier start again.
    var changed =
        subscriptionWasRead
            || status != order.status()
            || !history.equals(before)
            || orderRow.buyerOrFlagChanged();
    var subscriptionId = subscription.current().map(Subscription::id).orElse(order.subscription());
    orderRow.write(status, subscriptionId, nextPoll(status, history, watched), changed);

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

  private void complete(GatewayReport report, Set<String> examined) {
    orderRow.markCompleted(report);
    for (var reported : report.payments()) {
      var payment = payments.record(reported, report.subscription());
      if (before.payment(payment.id()).isEmpty() && !orderRow.isFlagged()) {
        announce(payment);
      }
      reported.reversals().forEach(reversal -> reversals.record(payment, reversal));
      if (examined.contains(reported.handle())) {
        reversals.abandonMissing(payment, reported.reversals());
      }
    }
  }

  private void announce(Payment payment) {
    notifications.add("payment.succeeded", payment.id(), "payment", OrderJson.of(payment));
  }
}
