package dev.pricefront.orders.store;

import dev.pricefront.orders.Payment;
import dev.pricefront.orders.PaymentHistory;
import dev.pricefront.orders.Reversal;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.storage.Row;
import org.jdbi.v3.core.Handle;

/** The SQL of the payments and reversals tables. */
public final class PaymentStore {
  private PaymentStore() {}

  public static PaymentHistory load(Handle handle, String orderId) {
    var payments =
        handle
            .createQuery("SELECT * FROM payments WHERE order_id = :order ORDER BY paid_at, id")
            .bind("order", orderId)
            .map(Row.to(PaymentStore::payment))
            .list();
    var reversals =
        handle
            .createQuery("SELECT * FROM reversals WHERE order_id = :order ORDER BY created_at, id")
            .bind("order", orderId)
            .map(Row.to(PaymentStore::reversal))
            .list();
    return new PaymentHistory(payments, reversals);
  }

  public static void save(Handle handle, String orderId, Payment payment) {
    handle
        .createUpdate(
"""
INSERT INTO payments (id, order_id, handle, amount, currency, paid_at, proration)
VALUES (:id, :order, :handle, :amount, :currency, :paidAt, :proration)
ON CONFLICT (id) DO UPDATE
SET handle = excluded.handle, amount = excluded.amount, proration = excluded.proration""")
        .bind("id", payment.id())
        .bind("order", orderId)
        .bind("handle", payment.handle())
        .bind("amount", payment.amount().minor())
        .bind("currency", payment.amount().code())
        .bind("paidAt", payment.paidAt().toEpochMilli())
        .bind("proration", Row.flag(payment.proration()))
        .execute();
  }

  public static void save(Handle handle, String orderId, Reversal reversal) {
    handle
        .createUpdate(
"""
INSERT INTO reversals (
  id, order_id, payment_id, kind, state, gateway_id, request, amount, currency, created_at)
VALUES (
  :id, :order, :payment, :kind, :state, :gatewayId, :request, :amount, :currency, :createdAt)
ON CONFLICT (id) DO UPDATE
SET state = excluded.state, gateway_id = excluded.gateway_id, amount = excluded.amount""")
        .bind("id", reversal.id())
        .bind("order", orderId)
        .bind("payment", reversal.paymentId())
        .bind("kind", EnumNames.of(reversal.kind()))
        .bind("state", EnumNames.of(reversal.state()))
        .bind("gatewayId", reversal.gatewayId())
        .bind("request", reversal.request())
        .bind("amount", reversal.amount().minor())
        .bind("currency", reversal.amount().code())
        .bind("createdAt", reversal.createdAt().toEpochMilli())
        .execute();
  }

  private static Payment payment(Row row) {
    return new Payment(
        row.text("id"),
        row.text("handle"),
        row.money("amount", "currency"),
        row.time("paid_at"),
        row.flag("proration"));
  }

  private static Reversal reversal(Row row) {
    return new Reversal(
        row.text("id"),
        row.text("payment_id"),
        row.word("kind", Reversal.Kind.class),
        row.word("state", Reversal.State.class),
        row.text("gateway_id"),
        row.text("request"),
        row.money("amount", "currency"),
        row.time("created_at"));
  }
}
