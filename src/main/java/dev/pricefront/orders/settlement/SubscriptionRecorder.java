package dev.pricefront.orders.settlement;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.OrderJson;
import dev.pricefront.orders.Subscription;
import dev.pricefront.orders.SubscriptionReport;
import dev.pricefront.orders.notify.PendingNotifications;
import dev.pricefront.orders.spi.GatewayReport;
import dev.pricefront.orders.store.SubscriptionStore;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The part of an {@link OrderTransaction} that records the order's subscription. */
final class SubscriptionRecorder {
  private static final Logger log = LoggerFactory.getLogger(SubscriptionRecorder.class);

  private final Order order;
  private final PendingNotifications notifications;
  private final Catalog catalog;
  private final Optional<Subscription> before;
  private Optional<Subscription> after;
  private boolean awaitsInvoice;

  SubscriptionRecorder(
      Handle handle, Order order, PendingNotifications notifications, Catalog catalog) {
    this.order = order;
    this.notifications = notifications;
    this.catalog = catalog;
    this.before = SubscriptionStore.load(handle, order.id());
    this.after = before;
  }

  Optional<Subscription> current() {
    return after;
  }

  /** Whether an invoice is still a draft. No webhook may follow, so the order must be polled. */
  boolean awaitsInvoice() {
    return awaitsInvoice;
  }

  void record(GatewayReport.ReportedSubscription reported, GatewayReport.Stage stage) {
    var known =
        before.orElseGet(
            () -> Subscription.assumed(reported.id(), order.shown(), reported.status()));
    var warning =
        stage == GatewayReport.Stage.FAILED
            ? "The first payment failed, but the subscription goes on. Collect it or cancel it in Stripe."
            : "";
    if (reported.report().filter(report -> report.hasLostCoupon(order)).isPresent()) {
      warning =
          "The discount that the page promised for the first payment is gone. Add the coupon "
              + order.shown().coupon().orElseThrow().id()
              + " to the subscription in Stripe before its trial ends.";
    }
    for (var invoice : reported.invoices()) {
      switch (invoice.state()) {
        case FAILED -> notifications.add("payment.failed", order.id() + invoice.id());
        case COVERED -> announce("renewal.covered", invoice);
        case DRAFT -> awaitsInvoice = true;
        case STUCK -> {
          warning =
              "Invoice "
                  + invoice.id()
                  + " cannot be finalized, so nothing is collected. "
                  + invoice.reason();
          announce("invoice.finalization_failed", invoice);
        }
        case PRORATION -> {}
      }
    }
    if (!warning.isEmpty() && !warning.equals(known.warning())) {
      log.warn("Order {}: {}", order.id(), warning);
    }
    after =
        Optional.of(
            reported
                .report()
                .map(report -> known.updatedTo(report, catalog))
                .orElse(known)
                .withWarning(warning));
  }

  /**
   * A listed report may be minutes old, so it is used only if the subscription has never been read.
   */
  void fillIn(SubscriptionReport report) {
    after = after.map(known -> known.isAssumed() ? known.updatedTo(report, catalog) : known);
  }

  /** Call this after all other notifications are added. {@code written} is the updated order. */
  void finish(Handle handle, Order written) {
    if (after.equals(before)) {
      return;
    }
    var now = after.orElseThrow();
    // A new subscription gets a notification of its own only if no other, such as its payment's,
    // carries it.
    if (before.map(now::isWorthAnnouncingAfter).orElseGet(notifications::isEmpty)) {
      notifications.add("subscription.updated", now.id() + " " + now.version());
    }
    if (now.hasEnded() && before.filter(Subscription::hasEnded).isEmpty()) {
      notifications.add("subscription.canceled", order.id());
    }
    SubscriptionStore.save(handle, written, now, catalog.pricing().guards().oneSubscription());
  }

  private void announce(String type, GatewayReport.ReportedInvoice invoice) {
    notifications.add(
        type, invoice.id(), "invoice", OrderJson.amount(invoice.id(), invoice.total()));
  }
}
