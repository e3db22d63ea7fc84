package dev.pricefront.rates;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.rates.imports.DateOrder;
import dev.pricefront.rates.imports.EcbImport;
import dev.pricefront.rates.model.HeldRate;
import dev.pricefront.rates.model.RateTable;
import dev.pricefront.rates.refresh.RateSchedule;
import dev.pricefront.rates.store.RateStore;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.util.Currency;
import java.util.HashMap;
import java.util.Optional;
import java.util.SortedSet;
import java.util.function.BiConsumer;

/** What an operator can do to the rates, from the command line, the admin or the API. */
public final class RateActions {
  private final RateSchedule schedule;
  private final RateStore store;
  private final Clock clock;

  RateActions(RateSchedule schedule, RateStore store, Clock clock) {
    this.schedule = schedule;
    this.store = store;
    this.clock = clock;
  }

  /** Asks the providers now. Throws an {@link OperatorException} if every one of them fails. */
  public RateTable fetch() {
    if (schedule.settings().isOff()) {
      throw new OperatorException("Rates are turned off in pricing.yml.");
    }
    return schedule
        .refreshNow()
        .orElseThrow(
            () ->
                new OperatorException(
                    "No provider gave rates. " + String.join("; ", schedule.failures()) + "."));
  }

  /** Puts a rate that was held back into use. Later rates are validated against it. */
  @CanIgnoreReturnValue
  public HeldRate accept(Currency currency) {
    var all = store.held();
    var held =
        all.stream()
            .filter(rate -> rate.currency().equals(currency) && rate.canBeAccepted())
            .findAny()
            .orElseThrow(
                () ->
                    new OperatorException(
                        "No rate of " + currency + " is waiting to be accepted."));
    var entries = new HashMap<>(store.latest().orElseThrow().against(held.base()));
    entries.put(currency, held.entry());
    store.save(new RateTable(held.base(), entries, clock.instant()));
    store.replaceHeld(all.stream().filter(other -> !other.equals(held)).toList());
    schedule.reload();
    return held;
  }

  /** Loads an ECB file into the history. {@code progress} is given the days done and the total. */
  public SortedSet<LocalDate> importFile(
      Path file, Optional<DateOrder> order, BiConsumer<Integer, Integer> progress) {
    return EcbImport.run(file, order, store, progress);
  }
}
