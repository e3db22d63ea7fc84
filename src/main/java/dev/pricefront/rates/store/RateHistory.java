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
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;

/** Questions about past rates. Each is answered from an index, however much history there is. */
public final class RateHistory {
  private static final String PAIR =
      """
      SELECT a.day AS a_day, a.rate AS a_rate, a.source AS a_source,
             b.day AS b_day, b.rate AS b_rate, b.source AS b_source
      FROM %s
      WHERE a.currency = ? AND b.currency = ? AND a.table_id = t.id AND b.table_id = t.id AND\s""";

  // SQLite keeps the order of a CROSS JOIN, which makes it start from the index that we mean.
  private static final String BY_DAY =
      PAIR.formatted("rates a CROSS JOIN rates b CROSS JOIN rate_tables t");
  private static final String BY_TIME =
      PAIR.formatted("rate_tables t CROSS JOIN rates a CROSS JOIN rates b");

  /** How much older than its table's other rates one may be and still be looked for. */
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
      UnaryOperator<BigDecimal> shown = value -> Rate.plain(value.round(digits));
      return new Average(
          shown.apply(RateTable.mean(values)),
          shown.apply(Collections.min(values)),
          shown.apply(Collections.max(values)),
          rates.size(),
          Collections.max(rates.stream().map(Rate::date).toList()),
          Rate.joined(rates.stream().map(Rate::source)));
    }
  }

  public RateHistory(Database database) {
    this.database = database;
  }

  /** The rate of that day, or else the last one before it. */
  public Optional<Rate> on(LocalDate day, Currency from, Currency to) {
    return database.query(
        handle -> {
          // Starting near the earlier of their last days skips the years after a currency ended.
          return lastDay(handle, from, day)
              .flatMap(
                  fromDay ->
                      lastDay(handle, to, day)
                          .map(
                              toDay ->
                                  Collections.min(List.of(fromDay, toDay.plusDays(CARRIED_DAYS)))))
              .map(
                  start ->
                      pairs(
                          handle,
                          BY_DAY
                              + "a.day <= ? AND b.day <= ? ORDER BY a.day DESC, t.fetched_at DESC LIMIT 1",
                          from,
                          to,
                          start.toString(),
                          day.toString()))
              .flatMap(rates -> rates.stream().findFirst());
        });
  }

  /** One rate for each day that has any: the last that was fetched. */
  public List<Rate> daily(Currency from, Currency to, LocalDate first, LocalDate last) {
    var rates =
        database.query(
            h ->
                pairs(
                    h,
                    BY_DAY + "a.day BETWEEN ? AND ? ORDER BY a.day, t.fetched_at",
                    from,
                    to,
                    first.toString(),
                    last.toString()));
    var byDay = new TreeMap<LocalDate, Rate>();
    rates.forEach(rate -> byDay.put(rate.date(), rate));
    return List.copyOf(byDay.tailMap(first).values());
  }

  public List<Rate> since(Instant start, Currency from, Currency to) {
    return database.query(
        h ->
            pairs(
                h,
                BY_TIME + "t.imported IN (0, 1) AND t.checked_at >= ? ORDER BY t.checked_at",
                from,
                to,
                start.toEpochMilli()));
  }

  private static Optional<LocalDate> lastDay(Handle handle, Currency currency, LocalDate notAfter) {
    return handle
        .select(
            "SELECT day FROM rates WHERE currency = ? AND day <= ? ORDER BY day DESC LIMIT 1",
            currency.getCurrencyCode(),
            notAfter.toString())
        .map(Row.to(row -> row.day("day")))
        .findOne();
  }

  private static List<Rate> pairs(
      Handle handle, String sql, Currency from, Currency to, Object... more) {
    var arguments =
        Stream.concat(Stream.of(from.getCurrencyCode(), to.getCurrencyCode()), Stream.of(more))
            .toArray();
    return handle
        .select(sql, arguments)
        .map(
            Row.to(
                row ->
                    Rate.between(from, RateStore.entry(row, "a_"), to, RateStore.entry(row, "b_"))))
        .list();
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
}
