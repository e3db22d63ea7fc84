package dev.pricefront.rates;

import static java.util.Comparator.comparing;

import dev.pricefront.rates.model.HeldRate;
import dev.pricefront.rates.model.Rate;
import dev.pricefront.rates.model.RateTable;
import dev.pricefront.rates.provider.ProviderQuota;
import dev.pricefront.rates.refresh.RateSchedule;
import dev.pricefront.rates.store.RateHistory;
import dev.pricefront.rates.store.RateStore;
import dev.pricefront.site.RateSettings;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/** Answers questions about current and past exchange rates. It never waits for a provider. */
public final class Rates {
  private final RateSchedule schedule;
  private final RateStore store;
  private final RateHistory history;
  private final ProviderQuota quota;
  private final Clock clock;

  Rates(
      RateSchedule schedule,
      RateStore store,
      RateHistory history,
      ProviderQuota quota,
      Clock clock) {
    this.schedule = schedule;
    this.store = store;
    this.history = history;
    this.quota = quota;
    this.clock = clock;
  }

  public RateSettings settings() {
    return schedule.settings();
  }

  public boolean isOff() {
    return settings().isOff();
  }

  /** The last good table, however old. It starts a refresh in the background if one is due. */
  public Optional<RateTable> table() {
    return schedule.table();
  }

  /** The last good table, without starting a refresh. */
  public Optional<RateTable> cachedTable() {
    return schedule.cachedTable();
  }

  /** A rate that is recent enough to be shown beside a price. */
  public Optional<Rate> usable(Currency from, Currency to) {
    return current(from, to).filter(rate -> hasFixedTable() || isRecent(rate.date()));
  }

  /**
   * A rate to charge by. Empty if it is too old, or a newer rate of either currency is held back.
   */
  public Optional<Rate> chargeable(Currency from, Currency to, Duration maxAge) {
    return usable(from, to)
        .filter(rate -> hasFixedTable() || RateTable.isWithin(maxAge, rate.date(), clock.instant()))
        .filter(
            rate -> held().stream().map(HeldRate::currency).noneMatch(List.of(from, to)::contains));
  }

  /** The rate of that day, or else the last one before it. */
  public Optional<Rate> on(LocalDate day, Currency from, Currency to) {
    var current = current(from, to).filter(rate -> !rate.date().isAfter(day));
    return Stream.concat(current.stream(), history.on(day, from, to).stream())
        .max(comparing(Rate::date));
  }

  /** The rate of that day, or an earlier one that was still recent enough on that day. */
  public Optional<Rate> usableOn(LocalDate day, Currency from, Currency to) {
    var found = on(day, from, to).filter(rate -> !wasStaleOn(day, rate.date()));
    return found.isEmpty() && hasFixedTable() ? usable(from, to) : found;
  }

  /** Whether a rate of this date was past the maximum age on that day. */
  public boolean wasStaleOn(LocalDate day, LocalDate date) {
    return date.plusDays(settings().maxAge().toDays()).isBefore(day);
  }

  public RateHistory history() {
    return history;
  }

  /** Whether a rate of this date is past the maximum age, or the providers are failing. */
  public boolean isStale(LocalDate date) {
    return schedule.lastRefreshFailed() || !isRecent(date);
  }

  /** Whether the providers have stopped giving usable rates. */
  public boolean isFailing() {
    if (hasFixedTable()) {
      return false;
    }
    return schedule.lastRefreshFailed()
        || cachedTable().filter(table -> !isRecent(table.date())).isPresent();
  }

  /** What went wrong in the last refresh, even if a later provider made up for it. */
  public List<String> failures() {
    return schedule.failures();
  }

  /** Failed fetches since the start, by provider. */
  public Map<String, LongAdder> failureCounts() {
    return schedule.failureCounts();
  }

  /** This month's calls to each provider. */
  public List<ProviderQuota.Count> usage() {
    return schedule.providers().stream().map(quota::of).toList();
  }

  /** The rates that failed validation and wait for the operator. */
  public List<HeldRate> held() {
    return store.held();
  }

  private Optional<Rate> current(Currency from, Currency to) {
    return table().flatMap(table -> table.rate(from, to));
  }

  /** With no provider, the only table is the demo's built-in one, which never counts as old. */
  private boolean hasFixedTable() {
    return schedule.providers().isEmpty();
  }

  private boolean isRecent(LocalDate date) {
    return RateTable.isWithin(settings().maxAge(), date, clock.instant());
  }
}
