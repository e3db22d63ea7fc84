package dev.pricefront.orders.ledger;

import dev.pricefront.orders.spi.GatewayReport;
import dev.pricefront.rates.Rates;
import dev.pricefront.rates.model.Rate;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Finds the rates that turn payments into the reporting currencies. */
public final class LedgerRates {

  private final Rates rates;
  private final Supplier<List<Currency>> reporting;

  private record Pair(LocalDate day, Currency from, Currency to) {}

  public LedgerRates(Rates rates, Supplier<List<Currency>> reporting) {
    this.rates = rates;
    this.reporting = reporting;
  }

  public List<Currency> reporting() {
    return reporting.get();
  }

  /**
   * Looks the rates up in advance, so that the transaction that uses them needs no second
   * connection.
   */
  public Ledger.DayRates ratesFor(List<GatewayReport.ReportedPayment> payments) {
    var found = new HashMap<Pair, Optional<Rate>>();
    for (var payment : payments) {
      for (var to : reporting()) {
        found.computeIfAbsent(
            new Pair(
                LocalDate.ofInstant(payment.at(), ZoneOffset.UTC), payment.amount().currency(), to),
            this::find);
      }
    }
    return (day, from, to) ->
        from.equals(to)
            ? find(new Pair(day, from, to))
            : found.getOrDefault(new Pair(day, from, to), Optional.empty());
  }

  /** Caches every rate that it looks up, so use it for one piece of work only. */
  Ledger.DayRates cached() {
    var found = new HashMap<Pair, Optional<Rate>>();
    return (day, from, to) -> found.computeIfAbsent(new Pair(day, from, to), this::find);
  }

  private Optional<Rate> find(Pair pair) {
    return pair.from().equals(pair.to())
        ? Optional.of(Rate.of(pair.from(), pair.to(), BigDecimal.ONE, pair.day(), "same"))
        : rates.usableOn(pair.day(), pair.from(), pair.to());
  }
}
