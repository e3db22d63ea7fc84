package dev.pricefront.orders.notify;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.Subscription;
import dev.pricefront.plumbing.Json;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** The notifications that one transaction will queue, once it knows how the order ends up. */
public final class PendingNotifications {
  private final List<Notification> pending = new ArrayList<>();

  private record Notification(String type, String cause, ObjectNode data) {}

  /** The same type and cause are announced once, however often they are added. */
  public void add(String type, String cause) {
    pending.add(new Notification(type, cause, Json.object()));
  }

  /** Adds a notification whose data has this object, under this name, as well as the order. */
  public void add(String type, String cause, String name, ObjectNode object) {
    pending.add(new Notification(type, cause, Json.object().set(name, object)));
  }

  public boolean isEmpty() {
    return pending.isEmpty();
  }

  public void queue(Handle handle, Order order, Optional<Subscription> subscription, Instant now) {
    pending.forEach(
        item ->
            Outbox.add(handle, order, subscription, item.type(), item.cause(), item.data(), now));
  }
}
