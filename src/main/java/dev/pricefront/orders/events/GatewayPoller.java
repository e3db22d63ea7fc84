package dev.pricefront.orders.events;

import dev.pricefront.orders.settlement.OrderReconciler;
import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.orders.store.OrderStore;
import dev.pricefront.plumbing.PollThrottle;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.Row;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds what no webhook told us, and does the periodic work on the books. */
public final class GatewayPoller {
  private static final Logger log = LoggerFactory.getLogger(GatewayPoller.class);
  private static final Duration ROUND = Duration.ofMinutes(15);

  /** A gateway's list can lag, and its clock differ from ours. */
  private static final Duration OVERLAP = Duration.ofMinutes(10);

  private final Database database;
  private final OrderStore orders;

  private final Gateways gateways;
  private final OrderReconciler reconciler;
  private final WebhookInbox inbox;
  private final Runnable bookkeeping;
  private final Clock clock;
  private final Map<String, PollThrottle> throttles = new ConcurrentHashMap<>();

  public GatewayPoller(
      Database database,
      Gateways gateways,
      OrderReconciler reconciler,
      WebhookInbox inbox,
      Runnable bookkeeping,
      Clock clock) {
    this.gateways = gateways;
    this.database = database;
    this.orders = new OrderStore(database);

    this.reconciler = reconciler;
    this.inbox = inbox;
    this.bookkeeping = bookkeeping;
    this.clock = clock;
  }

  /** One gateway at a time, so that one that hangs holds up no other. */
  public void run(Gateway gateway) {
    var name = gateway.name();
    if (!isDue(name)) {
      return;
    }
    var live = gateways.isLive(name);
    if (gateway.listsEvents()) {
      round(
          "signals of " + name + (live ? " (live)" : " (test)"),
          since ->
              gateway
                  .eventsSince(since.minus(OVERLAP))
                  .forEach(event -> inbox.addFound(name, event)));
    }
    for (var id = orders.claimDue(name, live, clock.instant());
        id.isPresent();
        id = orders.claimDue(name, live, clock.instant())) {
      reconciler.reconcile(id.get());
    }
  }

  public void pruneIfDue() {
    if (isDue("books")) {
      round("books", since -> bookkeeping.run());
    }
  }

  private boolean isDue(String work) {
    return throttles
        .computeIfAbsent(work, name -> new PollThrottle(Duration.ofSeconds(5), clock))
        .isDue();
  }

  /** Runs on whichever instance claims it, and is told when it last succeeded. */
  private void round(String name, Consumer<Instant> work) {
    var now = clock.instant();
    var next = now.plus(ROUND).toEpochMilli();
    var since =
        database.query(
            handle -> {
              var last =
                  handle
                      .select("SELECT * FROM rounds WHERE name = ?", name)
                      .map(Row.to(row -> Map.entry(row.number("due_at"), row.time("done_at"))))
                      .findOne();
              if (last.isEmpty()) {
                handle.execute(
                    "INSERT INTO rounds VALUES (?, ?, ?) ON CONFLICT DO NOTHING",
                    name,
                    next,
                    now.toEpochMilli());
              }
              return last.filter(round -> round.getKey() <= now.toEpochMilli())
                  .filter(
                      round ->
                          handle.execute(
                                  "UPDATE rounds SET due_at = ? WHERE name = ? AND due_at = ?",
                                  next,
                                  name,
                                  round.getKey())
                              == 1)
                  .map(Map.Entry::getValue);
            });
    try {
      if (since.isPresent()) {
        work.accept(since.get());
        database.change(
            h ->
                h.execute(
                    "UPDATE rounds SET done_at = ? WHERE name = ?", now.toEpochMilli(), name));
      }
    } catch (GatewayException e) {
      log.warn("The {} could not be listed: {}", name, e.getMessage());
    }
  }
}
