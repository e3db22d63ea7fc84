package dev.pricefront.orders.store;

import dev.pricefront.orders.Order;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.Row;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** The SQL of the queue of orders that are to be read from their gateway again. */
public record RereadQueue(Database database, boolean livemode) {
  private static final WorkLease ANY = new WorkLease("rereads", "due_at", "livemode = :livemode");

  /** The migration queues its orders with a due time of 0 or 1. */
  private static final WorkLease FROM_UPGRADE =
      new WorkLease("rereads", "due_at", "livemode = :livemode AND due_at <= 1");

  /** {@code withReversals}: whether its payments' refunds and disputes are to be read too. */
  public record Reread(String orderId, boolean withReversals) {}

  public static void add(Handle handle, Order order, Instant now) {
    handle
        .createUpdate(
"""
INSERT INTO rereads (id, livemode, with_returns, due_at) VALUES (:id, :livemode, 1, :now)
ON CONFLICT (id) DO UPDATE SET with_returns = 1, due_at = excluded.due_at""")
        .bind("id", order.id())
        .bind("livemode", Row.flag(order.livemode()))
        .bind("now", now.toEpochMilli())
        .execute();
  }

  /** {@code withReversals}: whether the refunds and disputes of all its payments were read. */
  public static void remove(Handle handle, String orderId, boolean withReversals) {
    handle
        .createUpdate("DELETE FROM rereads WHERE id = :id AND with_returns <= :read")
        .bind("id", orderId)
        .bind("read", Row.flag(withReversals))
        .execute();
  }

  public long waiting() {
    return database.query(
        handle ->
            handle
                .createQuery("SELECT count(*) FROM rereads WHERE livemode = :livemode")
                .bind("livemode", Row.flag(livemode))
                .mapTo(Long.class)
                .one());
  }

  /** How many of them have a subscription that was never read, counted up to a limit. */
  public long unreadSubscriptions(int atMost) {
    return database.query(
        handle ->
            handle
                .createQuery(
"""
SELECT count(*) FROM (
  SELECT 1 FROM subscriptions s CROSS JOIN rereads r
  WHERE s.version = 0 AND r.id = s.order_id AND r.livemode = :livemode LIMIT :limit
) AS unread""")
                .bind("livemode", Row.flag(livemode))
                .bind("limit", atMost)
                .mapTo(Long.class)
                .one());
  }

  public Optional<Reread> claim(Instant now, boolean alsoPartlyRead) {
    var lease = alsoPartlyRead ? ANY : FROM_UPGRADE;
    return database.query(
        handle ->
            lease.claim(
                handle,
                Map.of("livemode", Row.flag(livemode)),
                now,
                row -> new Reread(row.text("id"), row.flag("with_returns"))));
  }

  public void drop(String orderId) {
    database.change(handle -> remove(handle, orderId, true));
  }
}
