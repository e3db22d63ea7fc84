package dev.pricefront.orders.ledger;

import static java.util.Comparator.comparing;

import dev.pricefront.money.Money;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.rates.model.Rate;
import dev.pricefront.storage.Row;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/**
 * Append-only credits and debits, each with its value in the reporting currencies. A reversal takes
 * its share of the payment's own value, so that what is refunded in parts comes to the whole
 * exactly.
 */
public final class Ledger {
  private static final String INSERT_VALUE =
      "INSERT INTO ledger_values VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING";

  /** The rate between two currencies on a day, if there is a usable one. */
  public interface DayRates {
    Optional<Rate> find(LocalDate day, Currency from, Currency to);
  }

  private Ledger() {}

  /** Does nothing if this cause has been entered. */
  public static void append(
      Handle handle,
      String orderId,
      String paymentId,
      LedgerEntry.Type kind,
      String cause,
      Money amount,
      Instant at) {
    handle.execute(
        "INSERT INTO ledger VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
        idOf(kind, cause),
        orderId,
        paymentId,
        EnumNames.of(kind),
        amount.minor(),
        amount.code(),
        LocalDate.ofInstant(at, ZoneOffset.UTC).toString(),
        at.toEpochMilli());
  }

  public static String idOf(LedgerEntry.Type kind, String cause) {
    return Digests.name("le_", kind.name(), cause);
  }

  /**
   * Gives each of an order's entries the values that it lacks, where it can. Lock the order first.
   */
  public static void value(
      Handle handle, String orderId, List<Currency> reporting, DayRates rates) {
    var entries = of(handle, orderId);
    for (var currency : reporting) {
      for (var payment : entries) {
        if (payment.kind() != LedgerEntry.Type.PAYMENT
            && payment.kind() != LedgerEntry.Type.EXCHANGE_DIFFERENCE) {
          continue;
        }
        var known = Optional.ofNullable(payment.values().get(currency));
        var whole =
            known.or(
                () ->
                    rates
                        .find(payment.day(), payment.amount().currency(), currency)
                        .map(r -> new LedgerEntry.Value(r.convert(payment.amount()), r)));
        if (whole.isPresent()) {
          var related =
              entries.stream()
                  .filter(
                      e ->
                          e.paymentId().equals(payment.paymentId())
                              && e.kind() != LedgerEntry.Type.EXCHANGE_DIFFERENCE);
          share(
              handle,
              payment,
              whole.get(),
              payment.kind() == LedgerEntry.Type.PAYMENT ? related.toList() : List.of(payment));
        }
      }
    }
  }

  /** Each value is the change in the rounded value of what is left, so roundings cannot pile up. */
  private static void share(
      Handle handle, LedgerEntry payment, LedgerEntry.Value whole, List<LedgerEntry> entries) {
    var currency = whole.amount().currency();
    var left = 0L;
    var worth = Money.zero(currency);
    var valuedFirst =
        comparing((LedgerEntry e) -> !e.values().containsKey(currency))
            .thenComparing(e -> e.kind() != LedgerEntry.Type.PAYMENT);
    for (var entry : entries.stream().sorted(valuedFirst).toList()) {
      left += entry.amount().minor();
      var known = entry.values().get(currency);
      var value =
          known != null
              ? known.amount()
              : whole
                  .amount()
                  .share(left, payment.amount().minor(), RoundingMode.HALF_EVEN)
                  .minus(worth);
      worth = worth.plus(value);
      if (known == null) {
        insert(handle, entry, new LedgerEntry.Value(value, whole.rate()));
      }
    }
  }

  private static void insert(Handle handle, LedgerEntry entry, LedgerEntry.Value value) {
    handle.execute(INSERT_VALUE, columns(entry.id(), value));
  }

  /** For payments, whose values depend on no other entry. By entry id. */
  static void insertAll(Handle handle, Map<String, LedgerEntry.Value> values) {
    var batch = handle.prepareBatch(INSERT_VALUE);
    values.forEach((entryId, value) -> batch.add(columns(entryId, value)));
    batch.execute();
  }

  private static Object[] columns(String entryId, LedgerEntry.Value value) {
    var rate = value.rate();
    return new Object[] {
      entryId,
      value.amount().code(),
      value.amount().minor(),
      rate.value().toPlainString(),
      rate.source(),
      rate.date().toString()
    };
  }

  public static List<LedgerEntry> of(Handle handle, String orderId) {
    return entries(handle, "e.order_id = ?", orderId);
  }

  /** Oldest first. */
  public static List<LedgerEntry> entries(Handle handle, String where, Object... arguments) {
    var entries = new LinkedHashMap<String, LedgerEntry>();
    handle
        .select(
            """
            SELECT e.*, v.currency AS value_currency, v.amount AS value_amount, v.rate, v.source, v.rate_day
            FROM ledger e LEFT JOIN ledger_values v ON v.entry_id = e.id WHERE\s"""
                + where
                + " ORDER BY e.booked_at, CASE e.kind WHEN 'payment' THEN 0 ELSE length(e.kind) END, e.id",
            arguments)
        .map(Row.to(Ledger::entry))
        .forEach(
            entry ->
                entries.computeIfAbsent(entry.id(), id -> entry).values().putAll(entry.values()));
    return List.copyOf(entries.values());
  }

  private static LedgerEntry entry(Row row) {
    var amount = row.money("amount", "currency");
    var values = new HashMap<Currency, LedgerEntry.Value>();
    if (row.optional("rate").isPresent()) {
      var value = row.money("value_amount", "value_currency");
      var rate =
          Rate.of(
              amount.currency(),
              value.currency(),
              row.decimal("rate"),
              row.day("rate_day"),
              row.text("source"));
      values.put(value.currency(), new LedgerEntry.Value(value, rate));
    }
    return new LedgerEntry(
        row.text("id"),
        row.text("order_id"),
        row.text("payment_id"),
        row.word("kind", LedgerEntry.Type.class),
        amount,
        row.time("booked_at"),
        values);
  }
}
