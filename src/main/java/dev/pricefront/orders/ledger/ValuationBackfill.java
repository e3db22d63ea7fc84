package dev.pricefront.orders.ledger;

import dev.pricefront.money.Money;
import dev.pricefront.orders.store.OrderStore;
import dev.pricefront.plumbing.PollThrottle;
import dev.pricefront.rates.Rates;
import dev.pricefront.rates.model.Rate;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.Row;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.Currency;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;

/**
 * Values the ledger entries that had no rate when they were booked, each at the rate of its own
 * day. After a reporting currency is added, every entry needs a value. So it works in small
 * batches, and leaves the database free for checkouts in between.
 */
public final class ValuationBackfill {
  private static final int BATCH = 300;

  /** SQLite has one writer at a time, so a checkout may have to wait for a whole batch. */
  private static final int BATCH_WHILE_SELLING = 40;

  private static final Duration ROUND = Duration.ofMinutes(15);

  private final Database database;
  private final LedgerRates ledgerRates;
  private final Rates rates;
  private final BooleanSupplier selling;
  private final Clock clock;
  private final PollThrottle throttle;
  private final Deque<Month> months = new ArrayDeque<>();

  /** Past months that have been tried, and are skipped until the rates change. */
  private final Set<Month> tried = new HashSet<>();

  private List<Object> rateState = List.of();
  private List<Currency> reporting = List.of();
  private Ledger.DayRates monthRates;
  private Optional<UnvaluedEntry> last = Optional.empty();

  /** {@code waiting}: how many of the month's entries have no value in the currency {@code to}. */
  private record Month(YearMonth month, Currency to, long waiting) {}

  private record UnvaluedEntry(
      String id, String orderId, boolean isPayment, Money amount, LocalDate day, long bookedAt) {}

  public ValuationBackfill(
      Database database,
      LedgerRates ledgerRates,
      Rates rates,
      BooleanSupplier selling,
      Clock clock) {
    this.selling = selling;
    this.database = database;
    this.ledgerRates = ledgerRates;
    this.rates = rates;
    this.clock = clock;
    this.throttle = new PollThrottle(ROUND, clock);
    this.monthRates = ledgerRates.cached();
  }

  /** Does a little of the work, if there is any. */
  public synchronized void step() {
    if (!ledgerRates.reporting().equals(reporting)) {
      reporting = ledgerRates.reporting();
      throttle.makeDue();
    }
    if (months.isEmpty() && throttle.isDue()) {
      plan();
    }
    for (var remaining = selling.getAsBoolean() ? BATCH_WHILE_SELLING : BATCH;
        remaining > 0 && !months.isEmpty(); ) {
      var month = months.element();
      var batch = next(month, remaining);
      value(batch, month.to());
      last = batch.size() < remaining ? Optional.empty() : Optional.of(batch.get(remaining - 1));
      remaining -= batch.size();
      if (last.isEmpty()) {
        tried.add(months.remove());
        monthRates = ledgerRates.cached();
      }
    }
  }

  private void plan() {
    var state =
        List.<Object>of(rates.history().stamp(), rates.settings(), rates.table().isPresent());
    if (!state.equals(rateState)) {
      tried.clear();
      rateState = state;
    }
    var recent = YearMonth.from(clock.instant().atOffset(ZoneOffset.UTC).minusDays(7));
    tried.removeIf(month -> !month.month().isBefore(recent));
    for (var to : reporting) {
      monthsOf(to).stream()
          .filter(month -> month.waiting() > 0 && !tried.contains(month))
          .forEach(months::add);
    }
  }

  private List<Month> monthsOf(Currency to) {
    return database.query(
        handle ->
            handle
                .createQuery(
"""
SELECT month, sum(CASE reporting WHEN '' THEN entries ELSE -entries END) AS waiting
FROM ledger_totals WHERE reporting IN ('', :currency) GROUP BY month ORDER BY month""")
                .bind("currency", to.getCurrencyCode())
                .map(
                    Row.to(
                        row ->
                            new Month(
                                YearMonth.parse(row.text("month")), to, row.number("waiting"))))
                .list());
  }

  private List<UnvaluedEntry> next(Month month, int limit) {
    return database.query(
        handle ->
            handle
                .createQuery(
"""
SELECT * FROM ledger e WHERE (booked_at, id) > (:afterTime, :afterId) AND booked_at < :end
AND NOT EXISTS (
  SELECT 1 FROM ledger_values v WHERE v.entry_id = e.id AND v.currency = :currency)
ORDER BY booked_at, id LIMIT :limit""")
                .bind("afterTime", last.map(UnvaluedEntry::bookedAt).orElse(startOf(month.month())))
                .bind("afterId", last.map(UnvaluedEntry::id).orElse(""))
                .bind("end", startOf(month.month().plusMonths(1)))
                .bind("currency", month.to().getCurrencyCode())
                .bind("limit", limit)
                .map(Row.to(ValuationBackfill::unvaluedEntry))
                .list());
  }

  private static UnvaluedEntry unvaluedEntry(Row row) {
    return new UnvaluedEntry(
        row.text("id"),
        row.text("order_id"),
        row.word("kind", LedgerEntry.Type.class) == LedgerEntry.Type.PAYMENT,
        row.money("amount", "currency"),
        row.day("day"),
        row.number("booked_at"));
  }

  /**
   * Rates are looked up first, so that the transaction that uses them needs no second connection.
   */
  private void value(List<UnvaluedEntry> batch, Currency to) {
    var payments = new LinkedHashMap<String, LedgerEntry.Value>();
    var others = new LinkedHashSet<String>();
    for (var entry : batch) {
      if (entry.isPayment()) {
        monthRates
            .find(entry.day(), entry.amount().currency(), to)
            .ifPresent(
                rate ->
                    payments.put(
                        entry.id(), new LedgerEntry.Value(rate.convert(entry.amount()), rate)));
      } else {
        others.add(entry.orderId());
      }
    }
    if (!payments.isEmpty()) {
      database.change(handle -> Ledger.insertValues(handle, payments));
    }
    // A reversal takes its share of its payment's value, which needs the order's lock.
    for (var orderId : others) {
      var found = new HashMap<List<Object>, Rate>();
      for (var entry : database.query(handle -> Ledger.of(handle, orderId))) {
        monthRates
            .find(entry.day(), entry.amount().currency(), to)
            .ifPresent(rate -> found.put(List.of(entry.day(), rate.from()), rate));
      }
      database.change(
          handle -> {
            OrderStore.lock(handle, orderId);
            Ledger.value(
                handle,
                orderId,
                List.of(to),
                (day, from, unusedTo) -> Optional.ofNullable(found.get(List.of(day, from))));
          });
    }
  }

  private static long startOf(YearMonth month) {
    return month.atDay(1).atStartOfDay(ZoneOffset.UTC).toInstant().toEpochMilli();
  }
}
