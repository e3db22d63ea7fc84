package dev.pricefront.orders.store;

import dev.pricefront.orders.Order;
import dev.pricefront.orders.Subscription;
import dev.pricefront.orders.SubscriptionWithOrder;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.Row;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** The SQL of the subscriptions table. */
public final class SubscriptionStore {

  private final Database database;

  /** {@code duplicateOf}: the order of another running subscription of the same buyer. */
  public record Concern(String orderId, String warning, Optional<String> duplicateOf) {}

  public SubscriptionStore(Database database) {
    this.database = database;
  }

  /** The subscriptions of those of these orders that have one. */
  public List<SubscriptionWithOrder> of(List<Order> orders) {
    return database.query(
        handle ->
            orders.stream()
                .flatMap(
                    order ->
                        load(handle, order.id())
                            .map(found -> new SubscriptionWithOrder(found, order))
                            .stream())
                .toList());
  }

  public Optional<String> orderOf(String subscriptionId) {
    return database.query(
        handle ->
            handle
                .createQuery("SELECT order_id FROM subscriptions WHERE id = :id")
                .bind("id", subscriptionId)
                .mapTo(String.class)
                .findFirst());
  }

  public Optional<String> unreadOrderOf(String subscriptionId) {
    return database.query(
        handle ->
            handle
                .createQuery("SELECT order_id FROM subscriptions WHERE id = :id AND version = 0")
                .bind("id", subscriptionId)
                .mapTo(String.class)
                .findFirst());
  }

  /** Running subscriptions that someone should look at, newest first. */
  public List<Concern> concerns(boolean livemode, int limit) {
    // The first condition repeats that of the partial index subscriptions_to_see.
    return database.query(
        handle ->
            handle
                .createQuery(
"""
SELECT s.order_id, s.warning, other.order_id AS duplicate_of
FROM subscriptions s CROSS JOIN orders o
LEFT JOIN subscriptions other
  ON other.order_id = s.duplicate_of AND other.status NOT IN (<ended>)
WHERE (s.warning <> '' OR s.duplicate_of IS NOT NULL) AND s.status NOT IN (<ended>)
  AND o.id = s.order_id AND o.livemode = :livemode
  AND (s.warning <> '' OR other.order_id IS NOT NULL)
ORDER BY o.created_at DESC LIMIT :limit""")
                .bind("livemode", Row.flag(livemode))
                .bind("limit", limit)
                .bindList("ended", Subscription.ENDED)
                .map(Row.to(SubscriptionStore::concern))
                .list());
  }

  public static Optional<Subscription> load(Handle handle, String orderId) {
    return handle
        .createQuery("SELECT * FROM subscriptions WHERE order_id = :order")
        .bind("order", orderId)
        .map(Row.to(SubscriptionStore::subscription))
        .findOne();
  }

  /**
   * {@code anyPlan}: whether a second subscription is a duplicate even if it is to another plan.
   */
  public static void save(Handle handle, Order order, Subscription subscription, boolean anyPlan) {
    var duplicateOf =
        subscription.hasEnded()
            ? Optional.<String>empty()
            : findDuplicate(handle, order, anyPlan ? "%" : subscription.item().plan());
    handle
        .createUpdate(
"""
INSERT INTO subscriptions (
  order_id, id, status, plan, billing_interval, quantity, price_id,
  period_end, cancel_at, version, warning, duplicate_of, lines)
VALUES (
  :order, :id, :status, :item.plan, :item.interval, :item.quantity, :item.priceId,
  :end, :cancel, :version, :warning, :duplicateOf, :storedLines)
ON CONFLICT (order_id) DO UPDATE SET status = excluded.status, plan = excluded.plan,
  billing_interval = excluded.billing_interval, quantity = excluded.quantity,
  price_id = excluded.price_id, period_end = excluded.period_end, cancel_at = excluded.cancel_at,
  version = excluded.version, warning = excluded.warning, duplicate_of = excluded.duplicate_of,
  lines = excluded.lines""")
        .bindMethods(subscription)
        .bind("storedLines", StoredLines.write(subscription.lines()))
        .bind("order", order.id())
        .bind("end", subscription.periodEnd().map(Instant::toEpochMilli).orElse(null))
        .bind("cancel", subscription.cancelAt().map(Instant::toEpochMilli).orElse(null))
        .bind("duplicateOf", duplicateOf.orElse(null))
        .execute();
  }

  /**
   * The order of another running subscription of this buyer, unless it is marked as a duplicate of
   * this one.
   */
  private static Optional<String> findDuplicate(Handle handle, Order order, String planPattern) {
    for (var key : BuyerKey.values()) {
      var value = key.of(order.buyer());
      if (value.isEmpty()) {
        continue;
      }
      var found =
          handle
              .createQuery(
"""
SELECT o.id FROM orders o CROSS JOIN subscriptions s
WHERE <sameBuyer> AND s.order_id = o.id AND o.id <> :order AND o.livemode = :livemode
  AND s.status NOT IN (<ended>) AND s.plan LIKE :plan
  AND coalesce(s.duplicate_of, '') <> :order LIMIT 1""")
              .bind("value", value)
              .bind("order", order.id())
              .bind("livemode", Row.flag(order.livemode()))
              .bind("plan", planPattern)
              .bindList("ended", Subscription.ENDED)
              .define("sameBuyer", key.condition())
              .mapTo(String.class)
              .findOne();
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private static Concern concern(Row row) {
    return new Concern(row.text("order_id"), row.text("warning"), row.optional("duplicate_of"));
  }

  private static Subscription subscription(Row row) {
    return new Subscription(
        row.text("id"),
        row.text("status"),
        new Subscription.Item(
            row.text("plan"),
            row.text("billing_interval"),
            row.count("quantity"),
            row.text("price_id")),
        StoredLines.linesOf(row, Optional.empty()),
        row.optionalTime("period_end"),
        row.optionalTime("cancel_at"),
        row.count("version"),
        row.text("warning"));
  }
}
