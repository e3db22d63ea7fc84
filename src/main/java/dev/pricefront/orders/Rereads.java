package dev.pricefront.orders;

import dev.pricefront.plumbing.Alerts;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.Row;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads orders from Stripe again: after an upgrade, to fill in their subscriptions, and after a key
 * was refused some details. Stripe rations reads, so this goes slowly, waits while a permission is
 * missing, and takes many subscriptions from Stripe's list at a hundred a read.
 */
public final class Rereads {
  private static final Logger log = LoggerFactory.getLogger(Rereads.class);

  /** An order costs three reads, so this keeps to six a second. */
  private static final Duration AFTER_ORDER = Duration.ofMillis(500);

  private static final Duration AFTER_PAYMENT = Duration.ofMillis(350);
  private static final Duration WHEN_IDLE = Duration.ofSeconds(5);
  private static final Duration AFTER_FAILURE = Duration.ofMinutes(1);
  private static final int WORTH_LISTING = 20;

  /** Few, so that checkouts do not wait for the database. */
  private static final int FILLED_AT_ONCE = 10;

  private final Database database;
  private final SubscriptionStore subscriptions;
  private final Billing billing;
  private final Recorder recorder;
  private final Alerts alerts;
  private final boolean livemode;
  private final Clock clock;
  private final Deque<SubscriptionReport> listed = new ArrayDeque<>();
  private Optional<String> listedUpTo = Optional.empty();
  private boolean listIsDone;
  private Instant nextStep = Instant.MIN;
  private volatile Instant failedOutOfTurnAt = Instant.EPOCH;

  private record Reread(String orderId, boolean withReturns) {}

  Rereads(
      Database database,
      Billing billing,
      Recorder recorder,
      Alerts alerts,
      boolean livemode,
      Clock clock) {
    this.database = database;
    this.subscriptions = new SubscriptionStore(database);
    this.billing = billing;
    this.recorder = recorder;
    this.alerts = alerts;
    this.livemode = livemode;
    this.clock = clock;
  }

  static void add(Handle handle, Order order, Instant now) {
    handle.execute(
        "INSERT INTO rereads VALUES (?, ?, 1, ?) ON CONFLICT (id) DO UPDATE SET with_returns = 1, due_at = excluded.due_at",
        order.id(),
        Row.flag(order.livemode()),
        now.toEpochMilli());
  }

  /** {@code withReturns}: whether the refunds and disputes of all its payments were read. */
  static void remove(Handle handle, String orderId, boolean withReturns) {
    handle.execute(
        "DELETE FROM rereads WHERE id = ? AND with_returns <= ?", orderId, Row.flag(withReturns));
  }

  public long waiting() {
    return database.query(
        h ->
            h.select("SELECT count(*) FROM rereads WHERE livemode = ?", Row.flag(livemode))
                .mapTo(Long.class)
                .one());
  }

  /** Out of turn. If Stripe cannot be asked, the order stays as it is and keeps its place. */
  public void readNow(String orderId) {
    var now = clock.instant();
    if (alerts.has(Alerts.Kind.PERMISSION) || now.isBefore(failedOutOfTurnAt.plus(AFTER_FAILURE))) {
      return;
    }
    try {
      recorder.settle(orderId, payment -> false);
    } catch (GatewayException e) {
      failedOutOfTurnAt = now;
      log.warn("Order {} could not be asked about: {}", orderId, e.getMessage());
    }
  }

  /** Does a little of the work, if it is time to. */
  public synchronized void step() {
    if (clock.instant().isBefore(nextStep) || alerts.has(Alerts.Kind.PERMISSION)) {
      return;
    }
    // This wait stands if what follows throws.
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
          unreadSubscriptions() > WORTH_LISTING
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
        recorder.post(orderId.get(), posting -> posting.fillIn(report));
        filled++;
      }
    }
    return listed.isEmpty() ? AFTER_ORDER : Duration.ZERO;
  }

  private Duration rereadNext() {
    var next =
        database.query(
            handle ->
                Due.claim(
                    handle,
                    "rereads",
                    "due_at",
                    "livemode = " + Row.flag(livemode),
                    clock.instant(),
                    row -> new Reread(row.text("id"), row.flag("with_returns"))));
    if (next.isEmpty()) {
      return WHEN_IDLE;
    }
    var reread = next.get();
    try {
      var payments =
          recorder.settle(reread.orderId(), payment -> reread.withReturns()).books().payments();
      return AFTER_ORDER.plus(
          AFTER_PAYMENT.multipliedBy(reread.withReturns() ? payments.size() : 0));
    } catch (GatewayException e) {
      if (!e.isRefusal() || e.isForbidden()) {
        throw e;
      }
      log.warn(
          "Order {} cannot be read again, and stays as it is. {}",
          reread.orderId(),
          e.getMessage());
      database.change(handle -> remove(handle, reread.orderId(), true));
      return AFTER_ORDER;
    }
  }

  /** Counts no further than is needed to choose between the list and single reads. */
  private long unreadSubscriptions() {
    return database.query(
        handle ->
            handle
                .select(
                    """
                    SELECT count(*) FROM (SELECT 1 FROM subscriptions s CROSS JOIN rereads r
                    WHERE s.version = 0 AND r.id = s.order_id AND r.livemode = ? LIMIT ?) AS unread""",
                    Row.flag(livemode),
                    WORTH_LISTING + 1)
                .mapTo(Long.class)
                .one());
  }
}
