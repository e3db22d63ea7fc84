package dev.pricefront.orders.settlement;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.catalog.Catalog;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.OrderDetails;
import dev.pricefront.orders.OrderStatus;
import dev.pricefront.orders.Payment;
import dev.pricefront.orders.ledger.Ledger;
import dev.pricefront.orders.ledger.LedgerRates;
import dev.pricefront.orders.spi.BillingGateway;
import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.spi.GatewayReport;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.orders.store.OrderStore;
import dev.pricefront.storage.Database;
import java.time.Clock;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Asks the gateway what has happened to an order, captures an approved payment, and records the
 * result once. Webhooks, the return page and the poller all use it, and it is safe to run
 * repeatedly and concurrently.
 */
public final class OrderReconciler {
  private static final Logger log = LoggerFactory.getLogger(OrderReconciler.class);
  private static final int ATTEMPTS = 4;

  private final Database database;
  private final OrderStore orders;
  private final Gateways gateways;
  private final LedgerRates ledgerRates;
  private final Supplier<Catalog> catalog;
  private final Runnable afterChange;
  private final Clock clock;

  public OrderReconciler(
      Database database,
      Gateways gateways,
      LedgerRates ledgerRates,
      Supplier<Catalog> catalog,
      Runnable afterChange,
      Clock clock) {
    this.database = database;
    this.orders = new OrderStore(database);
    this.gateways = gateways;
    this.ledgerRates = ledgerRates;
    this.catalog = catalog;
    this.afterChange = afterChange;
    this.clock = clock;
  }

  /** If the gateway cannot be asked, this does not throw: an open order becomes unknown. */
  @CanIgnoreReturnValue
  public OrderDetails reconcile(String orderId) {
    try {
      return reconcile(orderId, payment -> true);
    } catch (GatewayException e) {
      log.warn("Order {} could not be asked about: {}", orderId, e.getMessage());
      return orders.details(orderId).orElseThrow();
    }
  }

  /** Throws {@link GatewayException} if the gateway gives no answer. */
  @CanIgnoreReturnValue
  public OrderDetails reconcile(String orderId, Predicate<Payment> examine) {
    for (var attempt = 0; attempt < ATTEMPTS; attempt++) {
      var details = orders.details(orderId).orElseThrow();
      if (!gateways.canReach(details.order())) {
        return details;
      }
      if (details.order().reference().isEmpty()) {
        orders.failIfNeverOpened(orderId);
        return orders.details(orderId).orElseThrow();
      }
      var handles = new HashSet<>(details.history().unsettled());
      details.history().payments().stream()
          .filter(examine)
          .forEach(payment -> handles.add(payment.handle()));
      var report =
          inspectAndComplete(
              new Gateway.Inquiry(details.order(), details.history(), handles),
              details.subscription().isEmpty());
      var rates =
          ledgerRates.ratesFor(
              report.payments().stream()
                  .filter(
                      r ->
                          details
                              .history()
                              .payment(Payment.idOf(details.order(), r.key()))
                              .isEmpty())
                  .toList());
      // If the order changed while we were asking, this report may be stale, so we ask again.
      var recorded =
          database.transaction(
              handle -> {
                var transaction =
                    new OrderTransaction(handle, orderId, catalog.get(), clock.instant());
                if (transaction.order().version() != details.order().version()) {
                  return Optional.<OrderDetails>empty();
                }
                transaction.apply(report, handles);
                return Optional.of(finish(transaction, rates));
              });
      if (recorded.isPresent()) {
        afterChange.run();
        return recorded.get();
      }
    }
    throw GatewayException.unanswered(
        "Order " + orderId + " kept changing while it was asked about.");
  }

  public void acceptFlag(String orderId) {
    update(orderId, OrderTransaction::acceptFlag);
  }

  /** A change that needs no question to the gateway. */
  @CanIgnoreReturnValue
  OrderDetails update(String orderId, Consumer<OrderTransaction> change) {
    var details =
        database.transaction(
            handle -> {
              var transaction =
                  new OrderTransaction(handle, orderId, catalog.get(), clock.instant());
              change.accept(transaction);
              return finish(transaction, ledgerRates.ratesFor(List.of()));
            });
    afterChange.run();
    return details;
  }

  /**
   * An approved payment is captured by whoever asks first, so the buyer need not come back. A lost
   * coupon is restored only on a new subscription, as later the seller may have removed it.
   */
  private GatewayReport inspectAndComplete(Gateway.Inquiry inquiry, boolean isNew) {
    var order = inquiry.order();
    try {
      var gateway = gateways.get(order.gateway());
      var report = gateway.inspect(inquiry);
      if (isNew
          && gateway instanceof BillingGateway billing
          && restoreCoupon(billing, order, report)) {
        return gateway.inspect(inquiry);
      }
      return report.stage() == GatewayReport.Stage.APPROVED ? gateway.capture(order) : report;
    } catch (GatewayException e) {
      update(order.id(), transaction -> transaction.markUnpaid(OrderStatus.UNKNOWN));
      throw e;
    }
  }

  /**
   * Returns whether it did. If it is refused, the subscription gets a warning when it is recorded.
   */
  private static boolean restoreCoupon(BillingGateway gateway, Order order, GatewayReport report) {
    var lacking =
        report
            .subscription()
            .flatMap(GatewayReport.ReportedSubscription::report)
            .filter(found -> found.hasLostCoupon(order));
    try {
      lacking.ifPresent(subscription -> gateway.restoreCoupon(order, subscription.id()));
      return lacking.isPresent();
    } catch (GatewayException e) {
      if (!e.isRefusal()) {
        throw e;
      }
      return false;
    }
  }

  private OrderDetails finish(OrderTransaction transaction, Ledger.DayRates rates) {
    var watched =
        gateways
            .find(transaction.order().gateway())
            .filter(gateway -> !gateway.listsEvents())
            .isPresent();
    return transaction.finish(ledgerRates.reporting(), rates, watched);
  }
}
