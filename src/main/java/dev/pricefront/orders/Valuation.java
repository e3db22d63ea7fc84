package dev.pricefront.orders;

import dev.pricefront.rates.Rate;
import dev.pricefront.rates.Rates;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.Row;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;

/** Finds the rates that turn payments into the reporting currencies, at the time or later. */
final class Valuation {
  private final Database database;
  private final Rates rates;

  private record Pair(LocalDate day, Currency from, Currency to) {}

  Valuation(Database database, Rates rates) {
    this.database = database;
    this.rates = rates;
  }

  List<Currency> reporting() {
    return rates.pricing().reporting();
  }

  /** Looked up now, so that the transaction that uses them needs no second connection. */
  Ledger.DayRates ratesFor(List<Standing.Receipt> receipts) {
    var found = new HashMap<Pair, Optional<Rate>>();
    for (var receipt : receipts) {
      for (var to : reporting()) {
        found.computeIfAbsent(
            new Pair(
                LocalDate.ofInstant(receipt.at(), ZoneOffset.UTC), receipt.amount().currency(), to),
            this::find);
      }
    }
    return (day, from, to) ->
        from.equals(to)
            ? find(new Pair(day, from, to))
            : found.getOrDefault(new Pair(day, from, to), Optional.empty());
  }

  /** Values the entries that were waiting, each at the rate of its own day. */
  void catchUp() {
    record Waiting(String orderId, Pair pair) {}
    var found = new HashMap<Pair, Optional<Rate>>();
    for (var to : reporting()) {
      var waiting =
          database.query(
              handle ->
                  handle
                      .select(
                          """
                          SELECT order_id, day, currency FROM ledger e
                          WHERE NOT EXISTS (SELECT 1 FROM ledger_values v WHERE v.entry_id = e.id AND v.currency = ?)""",
                          to.getCurrencyCode())
                      .map(
                          Row.to(
                              row ->
                                  new Waiting(
                                      row.text("order_id"),
                                      new Pair(row.day("day"), row.currency("currency"), to))))
                      .list());
      var ready =
          waiting.stream()
              .filter(entry -> found.computeIfAbsent(entry.pair(), this::find).isPresent())
              .map(Waiting::orderId)
              .distinct()
              .toList();
      for (var orderId : ready) {
        database.change(
            handle -> {
              OrderStore.lock(handle, orderId);
              Ledger.value(
                  handle,
                  orderId,
                  List.of(to),
                  (day, from, same) ->
                      found.getOrDefault(new Pair(day, from, to), Optional.empty()));
            });
      }
    }
  }

  private Optional<Rate> find(Pair pair) {
    return pair.from().equals(pair.to())
        ? Optional.of(Rate.of(pair.from(), pair.to(), BigDecimal.ONE, pair.day(), "same"))
        : rates.usableOn(pair.day(), pair.from(), pair.to());
  }
}
