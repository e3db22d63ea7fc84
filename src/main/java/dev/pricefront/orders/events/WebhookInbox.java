package dev.pricefront.orders.events;

import dev.pricefront.orders.Order;
import dev.pricefront.orders.settlement.OrderReconciler;
import dev.pricefront.orders.spi.GatewayEvent;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.orders.store.OrderStore;
import dev.pricefront.orders.store.SubscriptionStore;
import dev.pricefront.orders.store.WorkLease;
import dev.pricefront.plumbing.PollThrottle;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.Row;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The queue of gateway events. Each is stored before it is acknowledged, and retried until it is
 * done.
 */
public final class WebhookInbox {
  private static final Logger log = LoggerFactory.getLogger(WebhookInbox.class);
  private static final Duration LONGEST_WAIT = Duration.ofHours(1);
  private static final Duration KEEP = Duration.ofDays(35);

  /** A refund's event can arrive just before its payment is recorded, so it is tried once more. */
  private static final Duration RECHECK_AFTER = Duration.ofMinutes(1);

  private static final WorkLease DUE =
      new WorkLease("inbox", "due_at", "gateway = :gateway AND livemode = :livemode");

  private final Database database;
  private final OrderStore orders;
  private final SubscriptionStore subscriptions;
  private final Gateways gateways;
  private final OrderReconciler reconciler;
  private final Runnable catalogChanged;
  private final Clock clock;
  private final Map<String, PollThrottle> throttles = new ConcurrentHashMap<>();

  private record Item(String gateway, GatewayEvent event, int attempts) {}

  public WebhookInbox(
      Database database,
      Gateways gateways,
      OrderReconciler reconciler,
      Runnable catalogChanged,
      Clock clock) {
    this.database = database;
    this.orders = new OrderStore(database);
    this.subscriptions = new SubscriptionStore(database);
    this.gateways = gateways;
    this.reconciler = reconciler;
    this.catalogChanged = catalogChanged;
    this.clock = clock;
  }

  /** Takes a valid webhook. Once this returns it is on disk. A repeat is not worked on again. */
  public void receive(String gateway, GatewayEvent event) {
    add(gateway, event, clock.millis());
  }

  /** Takes an event without counting it as a webhook that arrived. */
  public void addFound(String gateway, GatewayEvent event) {
    add(gateway, event, null);
  }

  private void add(String gateway, GatewayEvent event, @Nullable Long arrivedAt) {
    database.change(
        handle ->
            handle
                .createUpdate(
                    """
                    INSERT INTO inbox (gateway, id, type, subject, livemode, received_at, due_at, arrived_at)
                    VALUES (:gateway, :id, :type, :subject, :livemode, :now, :now, :arrivedAt)
                    ON CONFLICT (gateway, id) DO UPDATE SET arrived_at = coalesce(excluded.arrived_at, inbox.arrived_at),
                      due_at = CASE inbox.livemode WHEN excluded.livemode THEN inbox.due_at ELSE excluded.due_at END,
                      livemode = excluded.livemode""")
                .bind("gateway", gateway)
                .bind("id", event.id())
                .bind("type", event.type())
                .bind("subject", event.subject())
                .bind("livemode", Row.flag(gateways.isLive(gateway)))
                .bind("now", clock.millis())
                .bind("arrivedAt", arrivedAt)
                .execute());
    throttle(gateway).makeDue();
  }

  /** Works through all that is due from one gateway, so that one that hangs holds up no other. */
  public void drain(String gateway) {
    throttle(gateway).drain(() -> claim(gateway), this::work);
  }

  /** Deletes old events. Gateways resend one for days and list it for a month, but no longer. */
  public void prune() {
    database.change(
        handle ->
            handle
                .createUpdate("DELETE FROM inbox WHERE received_at < :cutoff")
                .bind("cutoff", clock.instant().minus(KEEP).toEpochMilli())
                .execute());
  }

  private Optional<Item> claim(String gateway) {
    var arguments = Map.of("gateway", gateway, "livemode", Row.flag(gateways.isLive(gateway)));
    return database.query(
        handle -> DUE.claim(handle, arguments, clock.instant(), WebhookInbox::item));
  }

  private static Item item(Row row) {
    var event = new GatewayEvent(row.text("id"), row.text("type"), row.text("subject"));
    return new Item(row.text("gateway"), event, row.count("attempts"));
  }

  private PollThrottle throttle(String gateway) {
    return throttles.computeIfAbsent(
        gateway, name -> new PollThrottle(Duration.ofSeconds(2), clock));
  }

  private void work(Item item) {
    Optional<Duration> again;
    try {
      again = process(item);
    } catch (GatewayException e) {
      log.warn(
          "The {} event {} will be tried again: {}",
          item.gateway(),
          item.event().id(),
          e.getMessage());
      again =
          Optional.of(
              Collections.min(
                  List.of(Duration.ofSeconds(2L << Math.min(item.attempts(), 20)), LONGEST_WAIT)));
    }
    var dueAt = again.map(wait -> clock.instant().plus(wait).toEpochMilli());
    database.change(
        handle ->
            handle
                .createUpdate(
"""
UPDATE inbox SET attempts = attempts + 1, due_at = :dueAt
WHERE gateway = :gateway AND id = :id""")
                .bind("dueAt", dueAt.orElse(null))
                .bind("gateway", item.gateway())
                .bind("id", item.event().id())
                .execute());
  }

  /** Returns how long to wait before trying again, or empty if the event is done. */
  private Optional<Duration> process(Item item) {
    var own =
        orders
            .byReference(item.event().subject())
            .filter(order -> order.gateway().equals(item.gateway()));
    var target =
        own.map(Order::id)
            .or(() -> subscriptions.orderOf(item.event().subject()))
            .<GatewayEvent.Target>map(GatewayEvent.OfOrder::new)
            .orElseGet(() -> gateways.get(item.gateway()).targetOf(item.event()));
    if (target instanceof GatewayEvent.OfSubscription of) {
      target = new GatewayEvent.OfOrder(subscriptions.orderOf(of.id()).orElse(of.orderId()));
    }
    if (target instanceof GatewayEvent.OfOrder of) {
      orders
          .details(of.orderId())
          .filter(details -> details.order().reference().isPresent())
          .ifPresent(
              details ->
                  reconciler.reconcile(
                      of.orderId(), payment -> !details.order().shown().interval().recurs()));
    } else if (target instanceof GatewayEvent.OfPayment of) {
      var orderId = orders.idByPayment(item.gateway(), of.handle());
      orderId.ifPresent(
          id -> reconciler.reconcile(id, payment -> payment.handle().equals(of.handle())));
      if (orderId.isEmpty() && item.attempts() == 0) {
        return Optional.of(RECHECK_AFTER);
      }
    } else if (target == GatewayEvent.Other.CATALOG) {
      catalogChanged.run();
    }
    return Optional.empty();
  }
}
