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
import org.jdbi.v3.core.statement.Query;

/**
 * Append-only credits and debits, each with its value in the reporting currencies. A reversal takes
 * its share of the payment's own value, so that what is refunded in parts comes to the whole
 * exactly.
 */
public final class Ledger {

  /** The rate between two currencies on a day, if there is a usable one. */
  public interface DayRates {
    Optional<Rate> find(LocalDate day, Currency from, Currency to);
  }

  private Ledger() {}

  /** The entry's id is derived from its kind and cause, so a repeat inserts nothing. */
  public static void append(
      Handle handle,
      String orderId,
      String paymentId,
      LedgerEntry.Type kind,
      String cause,
      Money amount,
      Instant at) {
    handle
        .createUpdate(
"""
INSERT INTO ledger (id, order_id, payment_id, kind, amount, currency, day, booked_at)
VALUES (:id, :order, :payment, :kind, :amount, :currency, :day, :at)
ON CONFLICT DO NOTHING""")
        .bind("id", idOf(kind, cause))
        .bind("order", orderId)
        .bind("payment", paymentId)
        .bind("kind", EnumNames.of(kind))
        .bind("amount", amount.minor())
        .bind("currency", amount.code())
        .bind("day", LocalDate.ofInstant(at, ZoneOffset.UTC).toString())
        .bind("at", at.toEpochMilli())
        .execute();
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

  /**
   * Values each entry as the change that it makes to the payment's rounded remaining value, so
   * rounding errors do not add up.
   */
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
        insertValues(handle, Map.of(entry.id(), new LedgerEntry.Value(value, whole.rate())));
      }
    }
  }

  /** By entry id. An entry that already has a value in that currency keeps it. */
  static void insertValues(Handle handle, Map<String, LedgerEntry.Value> values) {
    var batch =
        handle.prepareBatch(
"""
INSERT INTO ledger_values (entry_id, currency, amount, rate, source, rate_day)
VALUES (:entry, :currency, :amount, :rate, :source, :day) ON CONFLICT DO NOTHING""");
    values.forEach(
        (entryId, value) ->
            batch
                .bind("entry", entryId)
                .bind("currency", value.amount().code())
                .bind("amount", value.amount().minor())
                .bind("rate", value.rate().value().toPlainString())
                .bind("source", value.rate().source())
                .bind("day", value.rate().date().toString())
                .add());
    batch.execute();
  }

  /** An order's entries, oldest first. */
  public static List<LedgerEntry> of(Handle handle, String orderId) {
    return entries(select(handle, "e.order_id = :order").bind("order", orderId));
  }

  public static Optional<LedgerEntry> find(Handle handle, String id) {
    return entries(select(handle, "e.id = :id").bind("id", id)).stream().findFirst();
  }

  /** One page of the whole ledger: the entries that follow the one with this time and id. */
  public static List<LedgerEntry> after(Handle handle, long bookedAt, String id, int limit) {
    var onPage =
"""
e.id IN (SELECT id FROM ledger WHERE (booked_at, id) > (:bookedAt, :id)
         ORDER BY booked_at, id LIMIT :limit)""";
    return entries(
        select(handle, onPage).bind("bookedAt", bookedAt).bind("id", id).bind("limit", limit));
  }

  /** Within one millisecond, a payment sorts before its refund, and that before its reversal. */
  private static Query select(Handle handle, String condition) {
    return handle
        .createQuery(
"""
SELECT e.*, v.currency AS value_currency, v.amount AS value_amount, v.rate, v.source, v.rate_day
FROM ledger e LEFT JOIN ledger_values v ON v.entry_id = e.id
WHERE <condition>
ORDER BY e.booked_at, CASE e.kind WHEN 'payment' THEN 0 ELSE length(e.kind) END, e.id""")
        .define("condition", condition);
  }

  /** The query gives a row for each value, so the rows of one entry are merged. */
  private static List<LedgerEntry> entries(Query query) {
    var entries = new LinkedHashMap<String, LedgerEntry>();
    query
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
