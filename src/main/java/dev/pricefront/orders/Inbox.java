package dev.pricefront.orders;

import dev.pricefront.storage.Database;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Signals from gateways. Each is stored before it is acknowledged, and worked on until it is done.
 */
public final class Inbox {
  private static final Logger log = LoggerFactory.getLogger(Inbox.class);
  private static final Duration LONGEST_WAIT = Duration.ofHours(1);
  private static final Duration KEEP = Duration.ofDays(35);

  /** A refund can be heard of a moment before its payment is recorded, so it gets a second look. */
  private static final Duration SECOND_LOOK = Duration.ofMinutes(1);

  private final Database database;
  private final OrderStore orders;
  private final Gateways gateways;
  private final Recorder recorder;
  private final Runnable catalogChanged;
  private final Clock clock;
  private final Map<String, Pace> paces = new ConcurrentHashMap<>();

  private record Item(String gateway, Signal signal, int attempts) {}

  Inbox(
      Database database,
      Gateways gateways,
      Recorder recorder,
      Runnable catalogChanged,
      Clock clock) {
    this.database = database;
    this.orders = new OrderStore(database);
    this.gateways = gateways;
    this.recorder = recorder;
    this.catalogChanged = catalogChanged;
    this.clock = clock;
  }

  /** Once this returns the signal is on disk. A repeat is dropped. */
  public void receive(String gateway, Signal signal) {
    database.change(
        handle ->
            handle.execute(
                "INSERT INTO inbox (gateway, id, type, subject, received_at, due_at) VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
                gateway,
                signal.id(),
                signal.type(),
                signal.subject(),
                clock.millis(),
                clock.millis()));
    pace(gateway).hurry();
  }

  /** Works through all that is due from one gateway, so that one that hangs holds up no other. */
  public void drain(String gateway) {
    pace(gateway)
        .drain(
            () ->
                database.query(
                    handle ->
                        Due.claim(
                            handle,
                            "inbox",
                            "due_at",
                            Optional.of(gateway),
                            clock.instant(),
                            row ->
                                new Item(
                                    row.text("gateway"),
                                    new Signal(
                                        row.text("id"), row.text("type"), row.text("subject")),
                                    row.count("attempts")))),
            this::work);
  }

  /**
   * Gateways repeat a signal for days and list it for a month; after that it need not be
   * remembered.
   */
  void prune() {
    database.change(
        h ->
            h.execute(
                "DELETE FROM inbox WHERE received_at < ?",
                clock.instant().minus(KEEP).toEpochMilli()));
  }

  private Pace pace(String gateway) {
    return paces.computeIfAbsent(gateway, name -> new Pace(Duration.ofSeconds(2), clock));
  }

  private void work(Item item) {
    Optional<Duration> again;
    try {
      again = follow(item);
    } catch (GatewayException e) {
      log.warn(
          "The {} signal {} will be tried again: {}",
          item.gateway(),
          item.signal().id(),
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
                    "UPDATE inbox SET attempts = attempts + 1, due_at = ? WHERE gateway = ? AND id = ?")
                .bind(0, dueAt.orElse(null))
                .bind(1, item.gateway())
                .bind(2, item.signal().id())
                .execute());
  }

  /** Returns when to look again, if at all. */
  private Optional<Duration> follow(Item item) {
    var own =
        orders
            .byReference(item.signal().subject())
            .filter(order -> order.gateway().equals(item.gateway()));
    var trace =
        own.<Signal.Trace>map(order -> new Signal.OfOrder(order.id()))
            .orElseGet(() -> gateways.get(item.gateway()).trace(item.signal()));
    if (trace instanceof Signal.OfOrder of) {
      orders
          .file(of.orderId())
          .filter(file -> file.order().reference().isPresent())
          .ifPresent(
              file ->
                  recorder.settle(
                      of.orderId(), payment -> !file.order().shown().interval().recurs()));
    } else if (trace instanceof Signal.OfPayment of) {
      var orderId = orders.idByPayment(item.gateway(), of.handle());
      orderId.ifPresent(id -> recorder.settle(id, payment -> payment.handle().equals(of.handle())));
      return Optional.of(SECOND_LOOK).filter(wait -> orderId.isEmpty() && item.attempts() == 0);
    } else if (trace == Signal.Other.CATALOG) {
      catalogChanged.run();
    }
    return Optional.empty();
  }
}
