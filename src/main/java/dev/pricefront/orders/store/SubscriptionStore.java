package dev.pricefront.orders.store;

import static java.util.stream.Collectors.joining;

import dev.pricefront.orders.Order;
import dev.pricefront.orders.Subscription;
import dev.pricefront.orders.SubscriptionWithOrder;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.Row;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;

/** The SQL of the subscriptions table. */
public final class SubscriptionStore {
  private static final String RUNNING =
      Subscription.ENDED.stream().collect(joining("', '", "status NOT IN ('", "')"));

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
        h ->
            h.select("SELECT order_id FROM subscriptions WHERE id = ?", subscriptionId)
                .mapTo(String.class)
                .findFirst());
  }

  public Optional<String> unreadOrderOf(String subscriptionId) {
    return database.query(
        h ->
            h.select(
                    "SELECT order_id FROM subscriptions WHERE id = ? AND version = 0",
                    subscriptionId)
                .mapTo(String.class)
                .findFirst());
  }

  /** Running subscriptions that someone should look at, newest first. */
  public List<Concern> concerns(boolean livemode, int limit) {
    return database.query(
        handle ->
            handle
                .select(
                    """
                    SELECT s.order_id, s.warning, twin.order_id AS twin
                    FROM subscriptions s CROSS JOIN orders o
                    LEFT JOIN subscriptions twin ON twin.order_id = s.duplicate_of AND twin.%1$s
                    WHERE (s.warning <> '' OR s.duplicate_of IS NOT NULL) AND s.%1$s AND o.id = s.order_id
                      AND o.livemode = ? AND (s.warning <> '' OR twin.order_id IS NOT NULL)
                    ORDER BY o.created_at DESC LIMIT ?"""
                        .formatted(RUNNING),
                    Row.flag(livemode),
                    limit)
                .map(
                    Row.to(
                        row ->
                            new Concern(
                                row.text("order_id"), row.text("warning"), row.optional("twin"))))
                .list());
  }

  public static Optional<Subscription> load(Handle handle, String orderId) {
    return handle
        .select("SELECT * FROM subscriptions WHERE order_id = ?", orderId)
        .map(Row.to(SubscriptionStore::subscription))
        .findOne();
  }

  /**
   * {@code anyPlan}: whether a second subscription is a duplicate even if it is to another plan.
   */
  public static void save(Handle handle, Order order, Subscription subscription, boolean anyPlan) {
    handle
        .createUpdate(
            """
            INSERT INTO subscriptions
            VALUES (:order, :id, :status, :item.plan, :item.interval, :item.quantity, :item.priceId, :end, :cancel, :version, :warning, :twin)
            ON CONFLICT (order_id) DO UPDATE SET status = excluded.status, plan = excluded.plan,
              billing_interval = excluded.billing_interval, quantity = excluded.quantity, price_id = excluded.price_id,
              period_end = excluded.period_end, cancel_at = excluded.cancel_at, version = excluded.version,
              warning = excluded.warning, duplicate_of = excluded.duplicate_of""")
        .bindMethods(subscription)
        .bind("order", order.id())
        .bind("end", subscription.periodEnd().map(Instant::toEpochMilli).orElse(null))
        .bind("cancel", subscription.cancelAt().map(Instant::toEpochMilli).orElse(null))
        .bind(
            "twin",
            subscription.hasEnded()
                ? null
                : twin(handle, order, anyPlan ? "%" : subscription.item().plan()).orElse(null))
        .execute();
  }

  /**
   * Another running subscription with the same Customer, ref or address that does not point here.
   */
  private static Optional<String> twin(Handle handle, Order order, String planPattern) {
    var buyer = order.buyer();
    return Stream.of(
            Map.entry("o.buyer_customer = ?", buyer.customer()),
            Map.entry("o.buyer_ref = ?", buyer.ref()),
            Map.entry("lower(o.buyer_email) = lower(?)", buyer.email()))
        .filter(same -> !same.getValue().isEmpty())
        .flatMap(
            same ->
                handle
                    .select(
                        """
                        SELECT o.id FROM orders o CROSS JOIN subscriptions s
                        WHERE %s AND s.order_id = o.id AND o.id <> ? AND o.livemode = ? AND s.%s
                          AND s.plan LIKE ? AND coalesce(s.duplicate_of, '') <> ? LIMIT 1"""
                            .formatted(same.getKey(), RUNNING),
                        same.getValue(),
                        order.id(),
                        Row.flag(order.livemode()),
                        planPattern,
                        order.id())
                    .mapTo(String.class)
                    .findOne()
                    .stream())
        .findFirst();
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
        row.optionalTime("period_end"),
        row.optionalTime("cancel_at"),
        row.count("version"),
        row.text("warning"));
  }
}
