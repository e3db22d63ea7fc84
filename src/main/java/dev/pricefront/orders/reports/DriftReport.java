package dev.pricefront.orders.reports;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.pricefront.money.Money;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.notify.Outbox;
import dev.pricefront.orders.store.OrderStore;
import dev.pricefront.orders.store.SubscriptionStore;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.PollThrottle;
import dev.pricefront.rates.Rates;
import dev.pricefront.rates.model.Rate;
import dev.pricefront.rates.model.RateTable;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.Row;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;

/** Running subscriptions whose worth in the first reporting currency has moved by over 5%. */
public final class DriftReport {
  private static final BigDecimal ABOVE = new BigDecimal("1.05");
  private static final BigDecimal BELOW = new BigDecimal("0.95");
  private static final Duration ROUND = Duration.ofMinutes(15);

  /** Few, so that checkouts do not wait for the database. */
  private static final int ANNOUNCED_AT_ONCE = 25;

  // CROSS JOIN fixes SQLite's join order. The conditions on status and subscription must be written
  // as in the partial index orders_running.
  private static final String COUNT =
"""
SELECT count(*) FROM first_rates f CROSS JOIN orders o
WHERE f.reporting = :reporting AND <hasDrifted> AND o.id = f.order_id
  AND o.status IN ('paid', 'past_due') AND o.subscription <> '' AND o.livemode = :livemode""";
  private static final String PAGE =
"""
SELECT o.*, f.rate AS first_rate FROM first_rates f CROSS JOIN orders o
WHERE f.reporting = :reporting AND <hasDrifted> AND o.id = f.order_id
  AND o.status IN ('paid', 'past_due') AND o.subscription <> '' AND o.livemode = :livemode
  AND (f.announced = 0 OR :withAnnounced = 1) AND f.order_id > :after
ORDER BY f.order_id LIMIT :limit""";

  private final Database database;
  private final Rates rates;
  private final Supplier<List<Currency>> reporting;
  private final boolean livemode;
  private final Clock clock;
  private final PollThrottle throttle;
  private Optional<String> announcedUpTo = Optional.empty();
  private Optional<Instant> ratesSeen = Optional.empty();

  /** A subscription's price in the reporting currency, at its first payment and now. */
  public record Drift(Order order, Money then, Money now) {
    public int percent() {
      return (int)
          now.minus(then).share(100, Math.max(1, then.minor()), RoundingMode.HALF_UP).minor();
    }
  }

  public DriftReport(
      Database database,
      Rates rates,
      Supplier<List<Currency>> reporting,
      boolean livemode,
      Clock clock) {
    this.database = database;
    this.rates = rates;
    this.reporting = reporting;
    this.livemode = livemode;
    this.clock = clock;
    this.throttle = new PollThrottle(ROUND, clock);
  }

  public long count(boolean livemode) {
    var now = ratesNow();
    return database.query(handle -> drifted(handle, COUNT, livemode, now).mapTo(Long.class).one());
  }

  /** By order id, from the one after {@code after}. */
  public List<Drift> page(boolean livemode, String after, int limit) {
    return page(livemode, /* withAnnounced= */ true, after, limit);
  }

  /** Queues a few subscription.drifted notifications, if any are due. Each is sent only once. */
  public synchronized void announceSome() {
    var table = rates.table().map(RateTable::checkedAt);
    if (!table.equals(ratesSeen)) {
      ratesSeen = table;
      throttle.makeDue();
    }
    if (announcedUpTo.isEmpty() && !throttle.isDue()) {
      return;
    }
    var batch =
        page(livemode, /* withAnnounced= */ false, announcedUpTo.orElse(""), ANNOUNCED_AT_ONCE);
    if (!batch.isEmpty()) {
      database.change(handle -> batch.forEach(drift -> announce(handle, drift)));
    }
    announcedUpTo =
        batch.stream().skip(ANNOUNCED_AT_ONCE - 1).map(drift -> drift.order().id()).findFirst();
  }

  private void announce(Handle handle, Drift drift) {
    var order = drift.order();
    var value =
        Json.object()
            .put("currency", drift.now().code())
            .put("at_start", drift.then().decimal())
            .put("now", drift.now().decimal());
    Outbox.add(
        handle,
        order,
        SubscriptionStore.load(handle, order.id()),
        "subscription.drifted",
        order.id(),
        Json.object().set("value", value),
        clock.instant());
    handle
        .createUpdate(
            "UPDATE first_rates SET announced = 1 WHERE reporting = :reporting AND order_id = :order")
        .bind("reporting", drift.now().code())
        .bind("order", order.id())
        .execute();
  }

  private List<Drift> page(boolean livemode, boolean withAnnounced, String after, int limit) {
    var now = ratesNow();
    return database.query(
        handle ->
            drifted(handle, PAGE, livemode, now)
                .bind("withAnnounced", Row.flag(withAnnounced))
                .bind("after", after)
                .bind("limit", limit)
                .map(Row.to(row -> drift(row, now)))
                .list());
  }

  private static Drift drift(Row row, Map<Currency, Rate> now) {
    var order = OrderStore.order(row);
    var rate = requireNonNull(now.get(order.total().currency()));
    var then =
        Money.of(
            order.total().major().multiply(row.decimal("first_rate")),
            rate.to(),
            RoundingMode.HALF_EVEN);
    return new Drift(order, then, rate.convert(order.total()));
  }

  private Query drifted(Handle handle, String sql, boolean livemode, Map<Currency, Rate> now) {
    return handle
        .createQuery(sql)
        .define("hasDrifted", hasDrifted(now))
        .bind("reporting", reporting().getCurrencyCode())
        .bind("livemode", Row.flag(livemode));
  }

  /**
   * An SQL condition with a branch for each currency. Only codes and decimals are written into it.
   */
  private static String hasDrifted(Map<Currency, Rate> now) {
    var sql = new StringBuilder("CASE f.currency WHEN '' THEN FALSE");
    now.forEach(
        (currency, rate) ->
            sql.append(
                " WHEN '%s' THEN CAST(f.rate AS NUMERIC) NOT BETWEEN %s AND %s"
                    .formatted(
                        currency,
                        rate.value().divide(ABOVE, MathContext.DECIMAL64).toPlainString(),
                        rate.value().divide(BELOW, MathContext.DECIMAL64).toPlainString())));
    return sql.append(" ELSE FALSE END").toString();
  }

  /** From each currency that has been charged, where it has a usable rate. */
  private Map<Currency, Rate> ratesNow() {
    var charged =
        database.query(
            handle ->
                handle
                    .select("SELECT DISTINCT currency FROM ledger_totals WHERE reporting = ''")
                    .map(Row.to(row -> row.currency("currency")))
                    .list());
    return charged.stream()
        .flatMap(from -> rates.usable(from, reporting()).stream())
        .collect(toMap(Rate::from, rate -> rate));
  }

  private Currency reporting() {
    return reporting.get().get(0);
  }
}
