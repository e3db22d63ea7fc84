package dev.pricefront.orders;

import static java.util.stream.Collectors.joining;

import dev.pricefront.money.Money;
import dev.pricefront.plumbing.Json;
import dev.pricefront.rates.Rates;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.Row;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Sums over the ledger. */
public final class Reports {
  private static final int DRIFT_PERCENT = 5;

  private final Database database;
  private final Rates rates;
  private final Clock clock;

  public enum Grouping {
    MONTH("substr(e.day, 1, 7)"),
    CURRENCY("e.currency"),
    COUNTRY("o.country");

    private final String sql;

    Grouping(String sql) {
      this.sql = sql;
    }
  }

  /** Net revenue. {@code waiting} entries have no rate yet, and are not in the value. */
  public record Revenue(String group, Money value, int waiting) {}

  public record Funnel(Currency currency, long views, long checkouts, long completed) {}

  /** A subscription's price in the reporting currency, at its first payment and now. */
  public record Drift(Order order, Money then, Money now) {
    public int percent() {
      return (int) now.minus(then).share(100, then.minor(), RoundingMode.HALF_UP).minor();
    }
  }

  /** A ledger entry with its order. */
  public record Line(Ledger.Entry entry, Order order) {}

  Reports(Database database, Rates rates, Clock clock) {
    this.database = database;
    this.rates = rates;
    this.clock = clock;
  }

  public List<Currency> reporting() {
    return rates.pricing().reporting();
  }

  public List<Revenue> revenue(Grouping by, Currency currency, LocalDate since) {
    return database.query(
        handle ->
            handle
                .select(
                    "SELECT "
                        + by.sql
                        + """
                         AS label, coalesce(sum(v.amount), 0) AS total, count(*) - count(v.amount) AS waiting
                        FROM ledger e JOIN orders o ON o.id = e.order_id
                        LEFT JOIN ledger_values v ON v.entry_id = e.id AND v.currency = ?
                        WHERE e.day >= ? GROUP BY 1 ORDER BY\s"""
                        + (by == Grouping.MONTH ? "1" : "2 DESC"),
                    currency.getCurrencyCode(),
                    since.toString())
                .map(
                    Row.to(
                        row ->
                            new Revenue(
                                row.text("label"),
                                new Money(row.number("total"), currency),
                                row.count("waiting"))))
                .list());
  }

  /** Net, in each currency as it was charged. */
  public List<Money> charged(LocalDate since) {
    return database.query(
        handle ->
            handle
                .select(
                    "SELECT currency, sum(amount) AS total FROM ledger WHERE day >= ? GROUP BY currency ORDER BY currency",
                    since.toString())
                .map(Row.to(row -> row.money("total", "currency")))
                .list());
  }

  public List<Funnel> funnel(LocalDate since) {
    var notCompleted =
        Stream.of(Status.values())
            .filter(s -> !s.isCompleted())
            .map(s -> "'" + s + "'")
            .collect(joining(", "));
    return database.query(
        handle ->
            handle
                .select(
                    """
                    SELECT currency, sum(views) AS views, sum(checkouts) AS checkouts, sum(completed) AS completed FROM (
                      SELECT currency, views, 0 AS checkouts, 0 AS completed FROM page_views WHERE day >= ?
                      UNION ALL
                      SELECT currency, 0, 1, CASE WHEN status IN (%s) THEN 0 ELSE 1 END
                      FROM orders WHERE created_at >= ? AND reference IS NOT NULL
                    ) AS steps GROUP BY currency ORDER BY 2 DESC, 1"""
                        .formatted(notCompleted),
                    since.toString(),
                    since.atStartOfDay(ZoneOffset.UTC).toInstant().toEpochMilli())
                .map(
                    Row.to(
                        row ->
                            new Funnel(
                                row.currency("currency"),
                                row.number("views"),
                                row.number("checkouts"),
                                row.number("completed"))))
                .list());
  }

  public List<Ledger.Entry> entriesOf(String orderId) {
    return database.query(handle -> Ledger.of(handle, orderId));
  }

  /** The whole ledger, oldest first, a day at a time so that its size does not matter. */
  public void forEachLine(Consumer<Line> reader) {
    var days =
        database.query(
            h ->
                h.select("SELECT DISTINCT day FROM ledger ORDER BY day")
                    .map(Row.to(row -> row.day("day")))
                    .list());
    for (var day : days) {
      var start = day.atStartOfDay(ZoneOffset.UTC).toInstant();
      database
          .query(
              handle ->
                  Ledger.entries(
                          handle,
                          "e.booked_at >= ? AND e.booked_at < ?",
                          start.toEpochMilli(),
                          start.plus(Duration.ofDays(1)).toEpochMilli())
                      .stream()
                      .map(
                          entry ->
                              new Line(
                                  entry, OrderStore.find(handle, entry.orderId()).orElseThrow()))
                      .toList())
          .forEach(reader);
    }
  }

  /** Running subscriptions whose worth in the first reporting currency has moved by over 5%. */
  public List<Drift> drifted() {
    var to = reporting().get(0);
    return database.query(
        handle ->
            handle
                .select(
                    """
                    SELECT o.*, (
                      SELECT v.rate FROM ledger e JOIN ledger_values v ON v.entry_id = e.id AND v.currency = ?
                      WHERE e.order_id = o.id AND e.kind = 'payment' ORDER BY e.booked_at LIMIT 1) AS first_rate
                    FROM orders o WHERE status IN ('paid', 'past_due') AND subscription <> '' AND currency <> ?""",
                    to.getCurrencyCode(),
                    to.getCurrencyCode())
                .map(
                    Row.to(
                        row ->
                            row.optional("first_rate")
                                .flatMap(
                                    rate ->
                                        drift(OrderStore.order(row), new BigDecimal(rate), to))))
                .withStream(found -> found.flatMap(Optional::stream).toList()));
  }

  /** Each subscription is announced once, however long it stays adrift. */
  void announceDrift() {
    for (var drift : drifted()) {
      var value =
          Json.object()
              .put("currency", drift.now().code())
              .put("at_start", drift.then().decimal())
              .put("now", drift.now().decimal());
      database.change(
          handle ->
              Outbox.add(
                  handle,
                  drift.order(),
                  "subscription.drifted",
                  drift.order().id(),
                  Json.object().set("value", value),
                  clock.instant()));
    }
  }

  private Optional<Drift> drift(Order order, BigDecimal firstRate, Currency to) {
    var then = Money.of(order.total().major().multiply(firstRate), to, RoundingMode.HALF_EVEN);
    return rates
        .usable(order.total().currency(), to)
        .map(rate -> new Drift(order, then, rate.convert(order.total())))
        .filter(
            drift ->
                then.minor() > 0
                    && Math.abs(drift.now().minus(then).minor()) * 100
                        > then.minor() * DRIFT_PERCENT);
  }
}
