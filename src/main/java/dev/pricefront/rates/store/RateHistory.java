package dev.pricefront.rates.store;

import dev.pricefront.rates.model.Rate;
import dev.pricefront.rates.model.RateTable;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.Row;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.result.ResultIterable;
import org.jdbi.v3.core.statement.Query;

/**
 * Reads past rates. Every query uses an index, however long the history is. SQLite keeps the order
 * of a CROSS JOIN, so the first table named is the one that it starts from.
 */
public final class RateHistory {

  /** How many days older than the rest of its table a carried-over rate may be. */
  private static final int CARRIED_DAYS = 31;

  private final Database database;

  /** The plain mean of the distinct tables that were in force. */
  public record Average(
      BigDecimal mean, BigDecimal min, BigDecimal max, int samples, LocalDate date, String source) {
    public static Average of(List<Rate> rates) {
      var values =
          rates.stream()
              .map(rate -> rate.toUnits().divide(rate.fromUnits(), RateTable.PRECISE))
              .toList();
      var digits = new MathContext(12, RoundingMode.HALF_EVEN);
      UnaryOperator<BigDecimal> shown = value -> Rate.withoutTrailingZeros(value.round(digits));
      return new Average(
          shown.apply(RateTable.mean(values)),
          shown.apply(Collections.min(values)),
          shown.apply(Collections.max(values)),
          rates.size(),
          Collections.max(rates.stream().map(Rate::date).toList()),
          Rate.joinSources(rates.stream().map(Rate::source)));
    }
  }

  public RateHistory(Database database) {
    this.database = database;
  }

  /** The rate of that day, or else the last one before it. */
  public Optional<Rate> on(LocalDate day, Currency from, Currency to) {
    return database.query(
        handle -> {
          var lastOfFrom = lastDay(handle, from, day);
          var lastOfTo = lastDay(handle, to, day);
          if (lastOfFrom.isEmpty() || lastOfTo.isEmpty()) {
            return Optional.empty();
          }
          // The search starts near the last day on which both currencies have a rate, so it does
          // not scan the years after one was withdrawn.
          var start =
              Collections.min(List.of(lastOfFrom.get(), lastOfTo.get().plusDays(CARRIED_DAYS)));
          var query =
              handle
                  .createQuery(
"""
SELECT a.day AS a_day, a.rate AS a_rate, a.source AS a_source,
       b.day AS b_day, b.rate AS b_rate, b.source AS b_source
FROM rates a CROSS JOIN rates b CROSS JOIN rate_tables t
WHERE a.currency = :from AND b.currency = :to AND a.table_id = t.id AND b.table_id = t.id
  AND a.day <= :start AND b.day <= :day
ORDER BY a.day DESC, t.fetched_at DESC LIMIT 1""")
                  .bind("start", start.toString())
                  .bind("day", day.toString());
          return forPair(query, from, to).findOne();
        });
  }

  /** One rate for each day that has any: the last that was fetched. */
  public List<Rate> daily(Currency from, Currency to, LocalDate first, LocalDate last) {
    var rates =
        database.query(
            handle -> {
              var query =
                  handle
                      .createQuery(
"""
SELECT a.day AS a_day, a.rate AS a_rate, a.source AS a_source,
       b.day AS b_day, b.rate AS b_rate, b.source AS b_source
FROM rates a CROSS JOIN rates b CROSS JOIN rate_tables t
WHERE a.currency = :from AND b.currency = :to AND a.table_id = t.id AND b.table_id = t.id
  AND a.day BETWEEN :first AND :last
ORDER BY a.day, t.fetched_at""")
                      .bind("first", first.toString())
                      .bind("last", last.toString());
              return forPair(query, from, to).list();
            });
    var byDay = new TreeMap<LocalDate, Rate>();
    rates.forEach(rate -> byDay.put(rate.date(), rate));
    return List.copyOf(byDay.tailMap(first).values());
  }

  public List<Rate> since(Instant start, Currency from, Currency to) {
    return database.query(
        handle -> {
          // The condition on imported is always true, and lets rate_tables_by_time be used.
          var query =
              handle
                  .createQuery(
"""
SELECT a.day AS a_day, a.rate AS a_rate, a.source AS a_source,
       b.day AS b_day, b.rate AS b_rate, b.source AS b_source
FROM rate_tables t CROSS JOIN rates a CROSS JOIN rates b
WHERE a.currency = :from AND b.currency = :to AND a.table_id = t.id AND b.table_id = t.id
  AND t.imported IN (0, 1) AND t.checked_at >= :start
ORDER BY t.checked_at""")
                  .bind("start", start.toEpochMilli());
          return forPair(query, from, to).list();
        });
  }

  private static Optional<LocalDate> lastDay(Handle handle, Currency currency, LocalDate notAfter) {
    return handle
        .createQuery(
"""
SELECT day FROM rates WHERE currency = :currency AND day <= :day
ORDER BY day DESC LIMIT 1""")
        .bind("currency", currency.getCurrencyCode())
        .bind("day", notAfter.toString())
        .map(Row.to(row -> row.day("day")))
        .findOne();
  }

  /** Changes whenever past rates are imported. */
  public String stamp() {
    return database.query(
        handle ->
            handle
                .select(
                    "SELECT count(*) AS tables, coalesce(max(checked_at), 0) AS latest FROM rate_tables WHERE imported = 1")
                .map(Row.to(row -> row.text("tables") + " " + row.text("latest")))
                .one());
  }

  private static ResultIterable<Rate> forPair(Query query, Currency from, Currency to) {
    return query
        .bind("from", from.getCurrencyCode())
        .bind("to", to.getCurrencyCode())
        .map(
            Row.to(
                row ->
                    Rate.between(
                        from, RateStore.entry(row, "a_"), to, RateStore.entry(row, "b_"))));
  }
}
