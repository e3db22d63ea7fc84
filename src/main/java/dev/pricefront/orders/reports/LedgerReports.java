package dev.pricefront.orders.reports;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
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
  private static final int PAGE_SIZE = 500;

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
    return database.query(
        handle ->
            handle
                .createQuery(
"""
SELECT <grouping> AS label, sum(CASE reporting WHEN '' THEN 0 ELSE amount END) AS total,
       sum(CASE reporting WHEN '' THEN entries ELSE -entries END) AS waiting
FROM ledger_totals
WHERE reporting IN ('', :currency) AND month >= :since AND livemode = :livemode
GROUP BY label ORDER BY <order>""")
                .bind("currency", currency.getCurrencyCode())
                .bind("since", since.toString())
                .bind("livemode", Row.flag(livemode))
                .define("grouping", EnumNames.of(by))
                .define("order", by == Grouping.MONTH ? "label" : "total DESC, label")
                .map(Row.to(row -> revenue(row, currency)))
                .list());
  }

  /** The campaigns that brought the most. Entries that have no rate yet are left out. */
  public List<Revenue> byCampaign(boolean livemode, Currency currency, YearMonth since, int limit) {
    return database.query(
        handle ->
            handle
                .createQuery(
"""
SELECT label, sum(amount) AS total, 0 AS waiting FROM campaign_totals
WHERE reporting = :currency AND month >= :since AND livemode = :livemode
GROUP BY label ORDER BY total DESC, label LIMIT :limit""")
                .bind("currency", currency.getCurrencyCode())
                .bind("since", since.toString())
                .bind("livemode", Row.flag(livemode))
                .bind("limit", limit)
                .map(Row.to(row -> revenue(row, currency)))
                .list());
  }

  /** Net, in each currency as it was charged. */
  public List<Money> charged(boolean livemode, YearMonth since) {
    return database.query(
        handle ->
            handle
                .createQuery(
"""
SELECT currency, sum(amount) AS total FROM ledger_totals
WHERE reporting = '' AND month >= :since AND livemode = :livemode
GROUP BY currency ORDER BY currency""")
                .bind("since", since.toString())
                .bind("livemode", Row.flag(livemode))
                .map(Row.to(row -> row.money("total", "currency")))
                .list());
  }

  /**
   * Page views, checkouts and completed orders by currency. Page views have no mode, so live and
   * test show the same ones.
   */
  public List<Funnel> funnel(boolean livemode, YearMonth since) {
    var notCompleted =
        Stream.of(OrderStatus.values())
            .filter(status -> !status.isCompleted())
            .map(OrderStatus::toString)
            .toList();
    var day = since.atDay(1);
    return database.query(
        handle ->
            handle
                .createQuery(
"""
SELECT currency, sum(views) AS views, sum(checkouts) AS checkouts, sum(completed) AS completed
FROM (
  SELECT currency, views, 0 AS checkouts, 0 AS completed FROM page_views WHERE day >= :day
  UNION ALL
  SELECT currency, 0, count(*), CASE WHEN status IN (<notCompleted>) THEN 0 ELSE count(*) END
  FROM orders WHERE created_at >= :start AND livemode = :livemode AND reference IS NOT NULL
  GROUP BY currency, status
) AS steps GROUP BY currency ORDER BY 2 DESC, 1""")
                .bind("day", day.toString())
                .bind("start", day.atStartOfDay(ZoneOffset.UTC).toInstant().toEpochMilli())
                .bind("livemode", Row.flag(livemode))
                .bindList("notCompleted", notCompleted)
                .map(Row.to(LedgerReports::funnel))
                .list());
  }

  public List<LedgerEntry> entriesOf(String orderId) {
    return database.query(handle -> Ledger.of(handle, orderId));
  }

  /** The whole ledger, oldest first, a part at a time so that its size does not matter. */
  public void forEachLine(boolean livemode, Consumer<EntryWithOrder> reader) {
    for (var page = pageAfter(Long.MIN_VALUE, ""); !page.isEmpty(); ) {
      page.stream().filter(row -> row.order().livemode() == livemode).forEach(reader);
      var last =
          page.stream()
              .map(EntryWithOrder::entry)
              .max(comparing(LedgerEntry::at).thenComparing(LedgerEntry::id))
              .orElseThrow();
      page = pageAfter(last.at().toEpochMilli(), last.id());
    }
  }

  private List<EntryWithOrder> pageAfter(long bookedAt, String id) {
    return database.query(
        handle -> {
          var entries = Ledger.after(handle, bookedAt, id, PAGE_SIZE);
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

  private static Revenue revenue(Row row, Currency currency) {
    return new Revenue(
        row.text("label"), new Money(row.number("total"), currency), row.count("waiting"));
  }

  private static Funnel funnel(Row row) {
    return new Funnel(
        row.currency("currency"),
        row.number("views"),
        row.number("checkouts"),
        row.number("completed"));
  }
}
