package dev.pricefront.orders.notify;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.OrderJson;
import dev.pricefront.orders.Subscription;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.orders.store.WorkLease;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.Json;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.Row;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** Notifications for the seller's application, written in the transaction that causes them. */
public final class Outbox {
  private static final WorkLease DUE =
      new WorkLease("outbox", "due_at", "livemode IN (:mode, :otherMode)");

  private final Database database;
  private final Clock clock;

  /** The live or test modes in use. Notifications from another mode stay queued. */
  private final Map<String, Integer> modes;

  /** {@code dueAt} is absent once it is delivered or given up. */
  public record Message(
      String id,
      String orderId,
      String type,
      String data,
      Instant createdAt,
      int attempts,
      Optional<Instant> dueAt,
      boolean delivered,
      String lastError) {}

  public Outbox(Database database, Gateways gateways, Clock clock) {
    var flags =
        gateways.all().stream().map(gateway -> Row.flag(gateways.isLive(gateway.name()))).toList();
    this.modes = Map.of("mode", Collections.min(flags), "otherMode", Collections.max(flags));
    this.database = database;
    this.clock = clock;
  }

  /** The id is derived from the type and cause, so a repeat inserts nothing. */
  public static void add(
      Handle handle,
      Order order,
      Optional<Subscription> subscription,
      String type,
      String cause,
      ObjectNode data,
      Instant now) {
    data.set("order", OrderJson.impersonal(order));
    subscription.ifPresent(
        present -> data.set("subscription", OrderJson.impersonal(present, order)));
    handle
        .createUpdate(
"""
INSERT INTO outbox (id, order_id, livemode, type, data, created_at, due_at)
VALUES (:id, :order, :livemode, :type, :data, :now, :now) ON CONFLICT DO NOTHING""")
        .bind("id", Digests.name("msg_", type, cause))
        .bind("order", order.id())
        .bind("livemode", Row.flag(order.livemode()))
        .bind("type", type)
        .bind("data", Json.write(data))
        .bind("now", now.toEpochMilli())
        .execute();
  }

  /** Those not yet delivered come first. */
  public List<Message> recent(boolean livemode, int limit) {
    return database.query(
        handle -> {
          var messages = new ArrayList<Message>();
          handle
              .createQuery(
"""
SELECT * FROM outbox WHERE delivered_at IS NULL AND livemode = :livemode
ORDER BY created_at DESC, id LIMIT :limit""")
              .bind("livemode", Row.flag(livemode))
              .bind("limit", limit)
              .map(Row.to(Outbox::message))
              .forEach(messages::add);
          handle
              .createQuery(
"""
SELECT * FROM outbox WHERE delivered_at IS NOT NULL AND livemode = :livemode
ORDER BY created_at DESC, id LIMIT :limit""")
              .bind("livemode", Row.flag(livemode))
              .bind("limit", limit - messages.size())
              .map(Row.to(Outbox::message))
              .forEach(messages::add);
          return messages;
        });
  }

  public List<Message> about(String orderId) {
    return database.query(
        handle ->
            handle
                .createQuery("SELECT * FROM outbox WHERE order_id = :order ORDER BY created_at, id")
                .bind("order", orderId)
                .map(Row.to(Outbox::message))
                .list());
  }

  /** How many are still to be delivered. */
  public long depth() {
    return database.query(
        handle ->
            handle
                .createQuery(
"""
SELECT count(*) FROM outbox
WHERE due_at IS NOT NULL AND livemode IN (:mode, :otherMode)""")
                .bindMap(modes)
                .mapTo(Long.class)
                .one());
  }

  void requeue(String id) {
    database.change(
        handle ->
            handle
                .createUpdate(
"""
UPDATE outbox SET due_at = :now, attempts = 0, delivered_at = NULL
WHERE id = :id""")
                .bind("now", clock.millis())
                .bind("id", id)
                .execute());
  }

  Optional<Message> claim() {
    return database.query(handle -> DUE.claim(handle, modes, clock.instant(), Outbox::message));
  }

  void delivered(Message message) {
    database.change(
        handle ->
            handle
                .createUpdate(
"""
UPDATE outbox
SET attempts = attempts + 1, due_at = NULL, delivered_at = :now, last_error = ''
WHERE id = :id""")
                .bind("now", clock.millis())
                .bind("id", message.id())
                .execute());
  }

  void failed(Message message, String error, Optional<Duration> retryIn) {
    var dueAt = retryIn.map(wait -> clock.instant().plus(wait).toEpochMilli());
    database.change(
        handle ->
            handle
                .createUpdate(
"""
UPDATE outbox SET attempts = attempts + 1, due_at = :dueAt, last_error = :error
WHERE id = :id""")
                .bind("dueAt", dueAt.orElse(null))
                .bind("error", error)
                .bind("id", message.id())
                .execute());
  }

  private static Message message(Row row) {
    return new Message(
        row.text("id"),
        row.text("order_id"),
        row.text("type"),
        row.text("data"),
        row.time("created_at"),
        row.count("attempts"),
        row.optionalTime("due_at"),
        row.optional("delivered_at").isPresent(),
        row.text("last_error"));
  }
}
