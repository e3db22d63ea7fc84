package dev.pricefront.orders.settlement;

import dev.pricefront.orders.Order;
import dev.pricefront.orders.Payment;
import dev.pricefront.orders.PaymentHistory;
import dev.pricefront.orders.ledger.Ledger;
import dev.pricefront.orders.ledger.LedgerEntry;
import dev.pricefront.orders.spi.GatewayReport;
import dev.pricefront.orders.store.PaymentStore;
import java.time.Instant;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** The part of an {@link OrderTransaction} that records payments, with their ledger entries. */
record PaymentRecorder(Handle handle, Order order, PaymentHistory before, Instant now) {

  /** Stores a new payment, or updates a known one, and returns it as stored. */
  Payment record(
      GatewayReport.ReportedPayment reported,
      Optional<GatewayReport.ReportedSubscription> subscription) {
    var id = Payment.idOf(order, reported.key());
    var proration = subscription.filter(found -> isProration(reported, found)).isPresent();
    var known = before.payment(id).orElse(null);
    if (known == null) {
      var payment = new Payment(id, reported.handle(), reported.amount(), reported.at(), proration);
      PaymentStore.save(handle, order.id(), payment);
      Ledger.append(
          handle, order.id(), id, LedgerEntry.Type.PAYMENT, id, payment.amount(), payment.paidAt());
      return payment;
    }
    // A subscription's first payment may have been recorded before its invoice could be read.
    var amount = subscription.isPresent() ? reported.amount() : known.amount();
    var paymentHandle = reported.handle().isEmpty() ? known.handle() : reported.handle();
    var payment = new Payment(id, paymentHandle, amount, known.paidAt(), proration);
    if (!payment.equals(known)) {
      PaymentStore.save(handle, order.id(), payment);
    }
    if (!amount.equals(known.amount())) {
      Ledger.append(
          handle,
          order.id(),
          id,
          LedgerEntry.Type.CORRECTION,
          id + order.version(),
          amount.minus(known.amount()),
          now);
    }
    return payment;
  }

  private static boolean isProration(
      GatewayReport.ReportedPayment payment, GatewayReport.ReportedSubscription subscription) {
    return subscription.invoices().stream()
        .anyMatch(
            invoice ->
                invoice.id().equals(payment.key())
                    && invoice.state() == GatewayReport.ReportedInvoice.State.PRORATION);
  }
}
