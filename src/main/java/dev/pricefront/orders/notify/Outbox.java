package dev.pricefront.orders.notify;

import static java.util.stream.Collectors.joining;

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
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** Notifications for the seller's application, written in the transaction that causes them. */
public final class Outbox {
  private final Database database;
  private final Clock clock;

  /** Those of a mode that no gateway is in wait until one is. */
  private final String deliverable;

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
    this.deliverable =
        gateways.all().stream()
            .map(gateway -> Integer.toString(Row.flag(gateways.isLive(gateway.name()))))
            .distinct()
            .collect(joining(", ", "livemode IN (", ")"));
    this.database = database;
    this.clock = clock;
  }

  /** The id follows from the type and cause, so no event can be announced twice. */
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
    handle.execute(
        "INSERT INTO outbox (id, order_id, livemode, type, data, created_at, due_at) VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
        Digests.name("msg_", type, cause),
        order.id(),
        Row.flag(order.livemode()),
        type,
        Json.write(data),
        now.toEpochMilli(),
        now.toEpochMilli());
  }

  /** Those not yet delivered come first. */
  public List<Message> recent(boolean livemode, int limit) {
    var rest = " AND livemode = " + Row.flag(livemode) + " ORDER BY created_at DESC, id LIMIT ?";
    var messages = new ArrayList<>(list("WHERE delivered_at IS NULL" + rest, limit));
    messages.addAll(list("WHERE delivered_at IS NOT NULL" + rest, limit - messages.size()));
    return messages;
  }

  public List<Message> about(String orderId) {
    return list("WHERE order_id = ? ORDER BY created_at, id", orderId);
  }

  /** How many are still to be delivered. */
  public long depth() {
    return database.query(
        h ->
            h.select("SELECT count(*) FROM outbox WHERE due_at IS NOT NULL AND " + deliverable)
                .mapTo(Long.class)
                .one());
  }

  void requeue(String id) {
    database.change(
        h ->
            h.execute(
                "UPDATE outbox SET due_at = ?, attempts = 0, delivered_at = NULL WHERE id = ?",
                clock.millis(),
                id));
  }

  Optional<Message> claim() {
    return database.query(
        handle ->
            WorkLease.claim(
                handle, "outbox", "due_at", deliverable, clock.instant(), Outbox::message));
  }

  void delivered(Message message) {
    database.change(
        h ->
            h.execute(
                "UPDATE outbox SET attempts = attempts + 1, due_at = NULL, delivered_at = ?, last_error = '' WHERE id = ?",
                clock.millis(),
                message.id()));
  }

  void failed(Message message, String error, Optional<Duration> retryIn) {
    database.change(
        handle ->
            handle
                .createUpdate(
                    "UPDATE outbox SET attempts = attempts + 1, due_at = ?, last_error = ? WHERE id = ?")
                .bind(
                    0, retryIn.map(wait -> clock.instant().plus(wait).toEpochMilli()).orElse(null))
                .bind(1, error)
                .bind(2, message.id())
                .execute());
  }

  private List<Message> list(String rest, Object argument) {
    return database.query(
        handle ->
            handle
                .select("SELECT * FROM outbox " + rest, argument)
                .map(Row.to(Outbox::message))
                .list());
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
