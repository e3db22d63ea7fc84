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
 * Raises an alert when a gateway's own webhooks are being refused. Anyone can send a bad webhook,
 * so a refusal counts only when the gateway bears it out: by knowing the event's id or, where it
 * cannot be asked, by a payment that no valid webhook announced.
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
  private final Deque<GatewayEvent> claims = new ArrayDeque<>();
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
      claim.ifPresent(claims::addLast);
      if (claims.size() > MAX_CLAIMS) {
        claims.removeFirst();
      }
    }
  }

  /** A valid webhook shows that the secret is right. */
  public synchronized void accept() {
    claims.clear();
    firstRefusal = Optional.empty();
    failingSince = Optional.empty();
    alerts.clear(Alerts.Kind.WEBHOOK, gateway.name());
  }

  /** Looks into the refusals. It is rationed, so a flood cannot use up the account's reads. */
  public void check() {
    var failing = failingSince;
    if ((failing.isEmpty() && !hasSuspicion()) || !checks.tryNow()) {
      return;
    }
    if (failing.isPresent()) {
      // Another instance may have taken one.
      if (arrivals.lastArrival(gateway.name()).filter(failing.get()::isBefore).isPresent()) {
        accept();
      }
    } else if (gateway.listsEvents() ? refusedAGenuineEvent() : missedAPayment()) {
      raise();
    }
  }

  private synchronized boolean hasSuspicion() {
    if (lastRefusal.plus(FORGET_AFTER).isBefore(clock.instant())) {
      firstRefusal = Optional.empty();
    }
    return gateway.listsEvents() ? !claims.isEmpty() : firstRefusal.isPresent();
  }

  private boolean refusedAGenuineEvent() {
    List<GatewayEvent> claimed;
    synchronized (this) {
      claimed = List.copyOf(claims);
      claims.clear();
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
