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
    return new PaymentHistory(
        handle
            .select("SELECT * FROM payments WHERE order_id = ? ORDER BY paid_at, id", orderId)
            .map(
                Row.to(
                    row ->
                        new Payment(
                            row.text("id"),
                            row.text("handle"),
                            row.money("amount", "currency"),
                            row.time("paid_at"),
                            row.flag("proration"))))
            .list(),
        handle
            .select("SELECT * FROM reversals WHERE order_id = ? ORDER BY created_at, id", orderId)
            .map(Row.to(PaymentStore::reversal))
            .list());
  }

  public static void save(Handle handle, String orderId, Payment payment) {
    handle.execute(
        "INSERT INTO payments VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT (id) DO UPDATE"
            + " SET handle = excluded.handle, amount = excluded.amount, proration = excluded.proration",
        payment.id(),
        orderId,
        payment.handle(),
        payment.amount().minor(),
        payment.amount().code(),
        payment.paidAt().toEpochMilli(),
        Row.flag(payment.proration()));
  }

  public static void save(Handle handle, String orderId, Reversal reversal) {
    handle.execute(
        """
        INSERT INTO reversals VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT (id) DO UPDATE
        SET state = excluded.state, gateway_id = excluded.gateway_id, amount = excluded.amount""",
        reversal.id(),
        orderId,
        reversal.paymentId(),
        EnumNames.of(reversal.kind()),
        EnumNames.of(reversal.state()),
        reversal.gatewayId(),
        reversal.request(),
        reversal.amount().minor(),
        reversal.amount().code(),
        reversal.createdAt().toEpochMilli());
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
