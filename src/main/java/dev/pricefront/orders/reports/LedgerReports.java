package dev.pricefront.orders.reports;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import dev.pricefront.money.Money;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.OrderStatus;
import dev.pricefront.orders.ledger.Ledger;
import dev.pricefront.orders.ledger.LedgerEntry;
import dev.pricefront.orders.store.OrderStore;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.Row;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Sums over the ledger and the orders, in one mode at a time. */
public final class LedgerReports {
  private static final int LINES_AT_ONCE = 500;

  private final Database database;
  private final Supplier<List<Currency>> reporting;

  /** Each is a column of the ledger's totals. */
  public enum Grouping {
    MONTH,
    CURRENCY,
    COUNTRY
  }

  /** Net revenue. {@code waiting} entries have no rate yet, and are not in the value. */
  public record Revenue(String group, Money value, int waiting) {}

  public record Funnel(Currency currency, long views, long checkouts, long completed) {}

  /** A ledger entry with its order. */
  public record EntryWithOrder(LedgerEntry entry, Order order) {}

  public LedgerReports(Database database, Supplier<List<Currency>> reporting) {
    this.database = database;
    this.reporting = reporting;
  }

  public List<Currency> reporting() {
    return reporting.get();
  }

  public List<Revenue> revenue(boolean livemode, Grouping by, Currency currency, YearMonth since) {
    var sql =
        """
        SELECT %s AS label, sum(CASE reporting WHEN '' THEN 0 ELSE amount END) AS total,
          sum(CASE reporting WHEN '' THEN entries ELSE -entries END) AS waiting
        FROM ledger_totals WHERE reporting IN ('', ?) AND month >= ? AND livemode = ? GROUP BY 1 ORDER BY %s"""
            .formatted(EnumNames.of(by), by == Grouping.MONTH ? "1" : "2 DESC, 1");
    return database.query(
        handle ->
            handle
                .select(sql, currency.getCurrencyCode(), since.toString(), Row.flag(livemode))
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
  public List<Money> charged(boolean livemode, YearMonth since) {
    return database.query(
        handle ->
            handle
                .select(
                    """
                    SELECT currency, sum(amount) AS total FROM ledger_totals
                    WHERE reporting = '' AND month >= ? AND livemode = ? GROUP BY currency ORDER BY currency""",
                    since.toString(),
                    Row.flag(livemode))
                .map(Row.to(row -> row.money("total", "currency")))
                .list());
  }

  /** Page views have no mode, so both count the same ones. */
  public List<Funnel> funnel(boolean livemode, YearMonth since) {
    var notCompleted =
        Stream.of(OrderStatus.values())
            .filter(s -> !s.isCompleted())
            .map(s -> "'" + s + "'")
            .collect(joining(", "));
    var day = since.atDay(1);
    return database.query(
        handle ->
            handle
                .select(
                    """
                    SELECT currency, sum(views) AS views, sum(checkouts) AS checkouts, sum(completed) AS completed FROM (
                      SELECT currency, views, 0 AS checkouts, 0 AS completed FROM page_views WHERE day >= ?
                      UNION ALL
                      SELECT currency, 0, count(*), CASE WHEN status IN (%s) THEN 0 ELSE count(*) END
                      FROM orders WHERE created_at >= ? AND livemode = ? AND reference IS NOT NULL GROUP BY currency, status
                    ) AS steps GROUP BY currency ORDER BY 2 DESC, 1"""
                        .formatted(notCompleted),
                    day.toString(),
                    day.atStartOfDay(ZoneOffset.UTC).toInstant().toEpochMilli(),
                    Row.flag(livemode))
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

  public List<LedgerEntry> entriesOf(String orderId) {
    return database.query(handle -> Ledger.of(handle, orderId));
  }

  /** The whole ledger, oldest first, a part at a time so that its size does not matter. */
  public void forEachLine(boolean livemode, Consumer<EntryWithOrder> reader) {
    for (var part = linesAfter(Long.MIN_VALUE, ""); !part.isEmpty(); ) {
      part.stream().filter(line -> line.order().livemode() == livemode).forEach(reader);
      var last =
          part.stream()
              .map(EntryWithOrder::entry)
              .max(comparing(LedgerEntry::at).thenComparing(LedgerEntry::id))
              .orElseThrow();
      part = linesAfter(last.at().toEpochMilli(), last.id());
    }
  }

  private List<EntryWithOrder> linesAfter(long bookedAt, String id) {
    var next =
        " FROM ledger WHERE (booked_at, id) > (?, ?) ORDER BY booked_at, id LIMIT " + LINES_AT_ONCE;
    return database.query(
        handle -> {
          var entries = Ledger.entries(handle, "e.id IN (SELECT id" + next + ")", bookedAt, id);
          if (entries.isEmpty()) {
            return List.of();
          }
          var orders =
              handle
                  .select("SELECT * FROM orders WHERE id IN (<ids>)")
                  .bindList("ids", entries.stream().map(LedgerEntry::orderId).toList())
                  .map(Row.to(OrderStore::order))
                  .collect(toMap(Order::id, order -> order));
          return entries.stream()
              .map(entry -> new EntryWithOrder(entry, requireNonNull(orders.get(entry.orderId()))))
              .toList();
        });
  }
}
