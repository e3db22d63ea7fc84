package dev.pricefront.orders.events;

import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.orders.spi.GatewayEvent;
import dev.pricefront.plumbing.Alerts;
import dev.pricefront.plumbing.Backoff;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Raises an alert when a gateway's real webhooks are being refused. Anyone can send a bad webhook,
 * so a refusal counts only if the gateway confirms the event's id or, for a gateway that cannot be
 * asked, a payment arrived without a valid webhook.
 */
public final class WebhookMonitor {
  private static final Logger log = LoggerFactory.getLogger(WebhookMonitor.class);
  private static final int MAX_CLAIMS = 1000;

  /** How long a payment's webhook may take to arrive. */
  private static final Duration DELIVERY = Duration.ofMinutes(10);

  private static final Duration FORGET_AFTER = Duration.ofHours(1);

  private final Gateway gateway;
  private final WebhookLog arrivals;
  private final Alerts alerts;
  private final Clock clock;
  private final Backoff checks;
  private final LongAdder refused = new LongAdder();
  private final Deque<GatewayEvent> claimedEvents = new ArrayDeque<>();
  private Optional<Instant> firstRefusal = Optional.empty();
  private Instant lastRefusal = Instant.EPOCH;
  private volatile Optional<Instant> failingSince = Optional.empty();

  public WebhookMonitor(Gateway gateway, WebhookLog arrivals, Alerts alerts, Clock clock) {
    this.gateway = gateway;
    this.arrivals = arrivals;
    this.alerts = alerts;
    this.clock = clock;
    this.checks = new Backoff(clock);
  }

  /** Webhooks refused since the start, whoever sent them. */
  public LongAdder refused() {
    return refused;
  }

  public void refuse(byte[] body) {
    var claim = gateway.claimed(body);
    refused.increment();
    synchronized (this) {
      var now = clock.instant();
      if (lastRefusal.plus(FORGET_AFTER).isBefore(now)) {
        log.warn(
            "A webhook for {} was refused: its signature or its event is not valid. Others in the next hour are only counted.",
            gateway.name());
        checks.reset();
      }
      firstRefusal = firstRefusal.or(() -> Optional.of(now));
      lastRefusal = now;
      claim.ifPresent(claimedEvents::addLast);
      if (claimedEvents.size() > MAX_CLAIMS) {
        claimedEvents.removeFirst();
      }
    }
  }

  /** A valid webhook shows that the secret is right. */
  public synchronized void accept() {
    claimedEvents.clear();
    firstRefusal = Optional.empty();
    failingSince = Optional.empty();
    alerts.clear(Alerts.Kind.WEBHOOK, gateway.name());
  }

  /**
   * Checks whether the refused webhooks were real. It backs off, so a flood cannot use up the
   * account's API reads.
   */
  public void check() {
    var failing = failingSince;
    if ((failing.isEmpty() && !hasRecentRefusals()) || !checks.tryNow()) {
      return;
    }
    if (failing.isPresent()) {
      // Another instance may have accepted a webhook since.
      if (arrivals.lastArrival(gateway.name()).filter(failing.get()::isBefore).isPresent()) {
        accept();
      }
    } else if (gateway.listsEvents() ? refusedAGenuineEvent() : missedAPayment()) {
      raise();
    }
  }

  private synchronized boolean hasRecentRefusals() {
    if (lastRefusal.plus(FORGET_AFTER).isBefore(clock.instant())) {
      firstRefusal = Optional.empty();
    }
    return gateway.listsEvents() ? !claimedEvents.isEmpty() : firstRefusal.isPresent();
  }

  private boolean refusedAGenuineEvent() {
    List<GatewayEvent> claimed;
    synchronized (this) {
      claimed = List.copyOf(claimedEvents);
      claimedEvents.clear();
    }
    return !claimed.isEmpty()
        && gateway.genuineAmong(claimed).stream()
            .anyMatch(event -> !arrivals.hasArrived(gateway.name(), event.id()));
  }

  private boolean missedAPayment() {
    Instant from;
    Instant until;
    synchronized (this) {
      until =
          Collections.min(List.of(lastRefusal.plusSeconds(60), clock.instant().minus(DELIVERY)));
      from = firstRefusal.orElseGet(clock::instant).minus(DELIVERY);
    }
    var heard = arrivals.lastArrival(gateway.name()).map(at -> at.plus(DELIVERY)).orElse(from);
    return arrivals.hasPayment(gateway.name(), Collections.max(List.of(from, heard)), until);
  }

  private synchronized void raise() {
    if (firstRefusal.isPresent()) {
      failingSince = Optional.of(lastRefusal);
      alerts.raise(
          Alerts.Kind.WEBHOOK,
          gateway.name(),
          "Webhooks from "
              + gateway.title()
              + " are refused, as their signatures do not match. Check "
              + gateway.webhookSetting()
              + " and this server's clock.",
          "Until then payments are found late, by asking.");
    }
  }
}
