package dev.pricefront.orders.settlement;

import dev.pricefront.orders.SubscriptionReport;
import dev.pricefront.orders.spi.BillingGateway;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.store.RereadQueue;
import dev.pricefront.orders.store.SubscriptionStore;
import dev.pricefront.plumbing.Alerts;
import dev.pricefront.storage.Database;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads orders from Stripe again: after an upgrade, to fill in their subscriptions, and after a key
 * was refused some details. Stripe rations reads, so this goes slowly, waits while they cannot be
 * read, and takes many subscriptions from Stripe's list at a hundred a read.
 */
public final class OrderBackfill {
  private static final Logger log = LoggerFactory.getLogger(OrderBackfill.class);

  /** An order costs three reads, so this keeps to six a second. */
  private static final Duration AFTER_ORDER = Duration.ofMillis(500);

  private static final Duration AFTER_PAYMENT = Duration.ofMillis(350);
  private static final Duration WHEN_IDLE = Duration.ofSeconds(5);
  private static final Duration AFTER_FAILURE = Duration.ofMinutes(1);
  private static final int WORTH_LISTING = 20;

  /** Few, so that checkouts do not wait for the database. */
  private static final int FILLED_AT_ONCE = 10;

  private final RereadQueue queue;
  private final SubscriptionStore subscriptions;
  private final BillingGateway billing;
  private final OrderReconciler reconciler;
  private final Alerts alerts;

  private final Clock clock;
  private final Deque<SubscriptionReport> listed = new ArrayDeque<>();
  private Optional<String> listedUpTo = Optional.empty();
  private boolean listIsDone;
  private Instant nextStep = Instant.MIN;
  private volatile Instant failedOutOfTurnAt = Instant.EPOCH;

  public OrderBackfill(
      Database database,
      BillingGateway billing,
      OrderReconciler reconciler,
      Alerts alerts,
      boolean livemode,
      Clock clock) {
    this.queue = new RereadQueue(database, livemode);
    this.subscriptions = new SubscriptionStore(database);
    this.billing = billing;
    this.reconciler = reconciler;
    this.alerts = alerts;
    this.clock = clock;
  }

  public long waiting() {
    return queue.waiting();
  }

  /** Reads one order ahead of the queue. If Stripe cannot be asked, the order stays queued. */
  public void readNow(String orderId) {
    var now = clock.instant();
    if (!billing.canReadSubscriptions() || now.isBefore(failedOutOfTurnAt.plus(AFTER_FAILURE))) {
      return;
    }
    try {
      reconciler.reconcile(orderId, payment -> false);
    } catch (GatewayException e) {
      failedOutOfTurnAt = now;
      log.warn("Order {} could not be asked about: {}", orderId, e.getMessage());
    }
  }

  /** Does a little of the work, if it is time to. */
  public synchronized void step() {
    if (clock.instant().isBefore(nextStep) || !billing.canReadSubscriptions()) {
      return;
    }
    // If the step throws, this is the wait before the next one.
    nextStep = clock.instant().plus(AFTER_FAILURE);
    if (listed.isEmpty() && !listIsDone) {
      listMore();
    }
    var wait = listed.isEmpty() ? rereadNext() : fillInListed();
    nextStep = clock.instant().plus(wait);
  }

  private void listMore() {
    try {
      var page =
          queue.unreadSubscriptions(WORTH_LISTING + 1) > WORTH_LISTING
              ? billing.subscriptions(listedUpTo)
              : List.<SubscriptionReport>of();
      listed.addAll(page);
      listIsDone = page.isEmpty();
      page.forEach(report -> listedUpTo = Optional.of(report.id()));
    } catch (GatewayException e) {
      if (!e.isRefusal() || e.isForbidden()) {
        throw e;
      }
      listIsDone = true;
    }
  }

  private Duration fillInListed() {
    for (var filled = 0; filled < FILLED_AT_ONCE && !listed.isEmpty(); listed.remove()) {
      var report = listed.element();
      var orderId = subscriptions.unreadOrderOf(report.id());
      if (orderId.isPresent()) {
        reconciler.update(orderId.get(), transaction -> transaction.fillIn(report));
        filled++;
      }
    }
    return listed.isEmpty() ? AFTER_ORDER : Duration.ZERO;
  }

  private Duration rereadNext() {
    // While a permission is missing, partly read orders are skipped: the result would be the same.
    var next = queue.claim(clock.instant(), !alerts.has(Alerts.Kind.PERMISSION));
    if (next.isEmpty()) {
      return WHEN_IDLE;
    }
    var reread = next.get();
    try {
      var payments =
          reconciler
              .reconcile(reread.orderId(), payment -> reread.withReversals())
              .history()
              .payments();
      return AFTER_ORDER.plus(
          AFTER_PAYMENT.multipliedBy(reread.withReversals() ? payments.size() : 0));
    } catch (GatewayException e) {
      if (!e.isRefusal() || e.isForbidden()) {
        throw e;
      }
      log.warn(
          "Order {} cannot be read again, and stays as it is. {}",
          reread.orderId(),
          e.getMessage());
      queue.drop(reread.orderId());
      return AFTER_ORDER;
    }
  }
}
