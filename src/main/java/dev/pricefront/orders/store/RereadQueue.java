package dev.pricefront.orders.store;

import dev.pricefront.orders.Order;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.Row;
import java.time.Instant;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** The SQL of the queue of orders that are to be read from their gateway again. */
public record RereadQueue(Database database, boolean livemode) {
  /** {@code withReturns}: whether its payments' refunds and disputes are to be read too. */
  public record Reread(String orderId, boolean withReturns) {}

  public static void add(Handle handle, Order order, Instant now) {
    handle.execute(
        "INSERT INTO rereads VALUES (?, ?, 1, ?) ON CONFLICT (id) DO UPDATE SET with_returns = 1, due_at = excluded.due_at",
        order.id(),
        Row.flag(order.livemode()),
        now.toEpochMilli());
  }

  /** {@code withReturns}: whether the refunds and disputes of all its payments were read. */
  public static void remove(Handle handle, String orderId, boolean withReturns) {
    handle.execute(
        "DELETE FROM rereads WHERE id = ? AND with_returns <= ?", orderId, Row.flag(withReturns));
  }

  public long waiting() {
    return database.query(
        h ->
            h.select("SELECT count(*) FROM rereads WHERE livemode = ?", Row.flag(livemode))
                .mapTo(Long.class)
                .one());
  }

  /** How many of them have a subscription that was never read, counted up to a limit. */
  public long unreadSubscriptions(int atMost) {
    return database.query(
        handle ->
            handle
                .select(
                    """
                    SELECT count(*) FROM (SELECT 1 FROM subscriptions s CROSS JOIN rereads r
                    WHERE s.version = 0 AND r.id = s.order_id AND r.livemode = ? LIMIT ?) AS unread""",
                    Row.flag(livemode),
                    atMost)
                .mapTo(Long.class)
                .one());
  }

  public Optional<Reread> claim(Instant now, boolean alsoPartlyRead) {
    // The upgrade queues its orders with a time of 0 or 1.
    var condition = "livemode = " + Row.flag(livemode) + (alsoPartlyRead ? "" : " AND due_at <= 1");
    return database.query(
        handle ->
            WorkLease.claim(
                handle,
                "rereads",
                "due_at",
                condition,
                now,
                row -> new Reread(row.text("id"), row.flag("with_returns"))));
  }

  public void drop(String orderId) {
    database.change(handle -> remove(handle, orderId, true));
  }
}
