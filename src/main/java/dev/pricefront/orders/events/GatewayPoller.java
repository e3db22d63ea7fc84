package dev.pricefront.orders.events;

import dev.pricefront.orders.settlement.OrderReconciler;
import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.orders.store.OrderStore;
import dev.pricefront.plumbing.PollThrottle;
import dev.pricefront.storage.Database;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Polls the gateways for events and payments that no webhook reported, and prunes old rows. */
public final class GatewayPoller {
  private static final Logger log = LoggerFactory.getLogger(GatewayPoller.class);

  /** Job names are stored in the rounds table, so they cannot change. */
  private static final String EVENTS_JOB_PREFIX = "signals of ";

  private static final String PRUNING_JOB = "books";

  /** A gateway's list can lag, and its clock differ from ours. */
  private static final Duration OVERLAP = Duration.ofMinutes(10);

  private final PeriodicJobStore jobs;
  private final OrderStore orders;

  private final Gateways gateways;
  private final OrderReconciler reconciler;
  private final WebhookInbox inbox;
  private final Runnable pruning;
  private final Clock clock;
  private final Map<String, PollThrottle> throttles = new ConcurrentHashMap<>();

  public GatewayPoller(
      Database database,
      Gateways gateways,
      OrderReconciler reconciler,
      WebhookInbox inbox,
      Runnable pruning,
      Clock clock) {
    this.gateways = gateways;
    this.jobs = new PeriodicJobStore(database);
    this.orders = new OrderStore(database);
    this.reconciler = reconciler;
    this.inbox = inbox;
    this.pruning = pruning;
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
      listMissedEvents(gateway, live);
    }
    for (var id = orders.claimDue(name, live, clock.instant());
        id.isPresent();
        id = orders.claimDue(name, live, clock.instant())) {
      reconciler.reconcile(id.get());
    }
  }

  public void pruneIfDue() {
    var now = clock.instant();
    if (isDue(PRUNING_JOB) && jobs.claim(PRUNING_JOB, now).isPresent()) {
      pruning.run();
      jobs.markDone(PRUNING_JOB, now);
    }
  }

  private boolean isDue(String work) {
    return throttles
        .computeIfAbsent(work, name -> new PollThrottle(Duration.ofSeconds(5), clock))
        .isDue();
  }

  private void listMissedEvents(Gateway gateway, boolean live) {
    var job = EVENTS_JOB_PREFIX + gateway.name() + (live ? " (live)" : " (test)");
    var now = clock.instant();
    var lastListed = jobs.claim(job, now);
    if (lastListed.isEmpty()) {
      return;
    }
    try {
      for (var event : gateway.eventsSince(lastListed.get().minus(OVERLAP))) {
        inbox.addFound(gateway.name(), event);
      }
      jobs.markDone(job, now);
    } catch (GatewayException e) {
      log.warn("The events of {} could not be listed: {}", gateway.name(), e.getMessage());
    }
  }
}
