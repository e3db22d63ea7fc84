package dev.pricefront.rates;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.Threads;
import dev.pricefront.rates.imports.DateOrder;
import dev.pricefront.rates.imports.EcbImport;
import dev.pricefront.rates.model.HeldRate;
import dev.pricefront.rates.model.Rate;
import dev.pricefront.rates.model.RateTable;
import dev.pricefront.rates.provider.Fawazahmed0;
import dev.pricefront.rates.provider.ProviderClient;
import dev.pricefront.rates.provider.ProviderQuota;
import dev.pricefront.rates.provider.RateProviders;
import dev.pricefront.rates.refresh.RateRefresher;
import dev.pricefront.rates.store.RateHistory;
import dev.pricefront.rates.store.RateStore;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.RateSettings;
import dev.pricefront.site.env.Settings;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.SharedState;
import dev.pricefront.storage.StorageException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The exchange rates in force. Reading them never waits: a table that is due is served while one
 * refresh, however many readers asked for it, runs in the background.
 */
public final class Rates implements AutoCloseable {
  public static final Duration TIMEOUT = Duration.ofSeconds(5);
  private static final Logger log = LoggerFactory.getLogger(Rates.class);
  private static final String KEY = "latest";
  private static final Duration RETRY = Duration.ofMinutes(5);
  private static final String LOCK = "rates-refresh";
  private static final Duration LOCK_LIFE = Duration.ofMinutes(1);

  /** How soon a table that another process stored is noticed. */
  private static final Duration LOOK_EVERY = Duration.ofSeconds(30);

  private final boolean isDemo;
  private final Clock clock;
  private final SharedState sharedState;
  private final RateStore store;
  private final RateHistory history;
  private final ProviderQuota usage;
  private final RateRefresher refresher;
  private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("rates"));
  private final LoadingCache<String, Snapshot> cache;
  private final AtomicBoolean demanded = new AtomicBoolean();
  private volatile @Nullable Setup setup;

  private record Setup(Pricing pricing, List<RateProviders.Chosen> providers) {}

  /** {@code failed}: whether the last round gave no table. */
  private record Snapshot(
      Optional<RateTable> table,
      List<String> failures,
      boolean failed,
      Instant notBefore,
      Instant lookAt) {
    static Snapshot of(Optional<RateTable> table, Instant lookAt) {
      return new Snapshot(table, List.of(), false, Instant.MIN, lookAt);
    }
  }

  public Rates(
      Settings settings,
      Database database,
      SharedState sharedState,
      Clock clock,
      Duration timeout) {
    this.sharedState = sharedState;
    this.isDemo = settings.isDemo();
    this.clock = clock;
    this.store = new RateStore(database, sharedState);
    this.history = new RateHistory(database);
    this.usage = new ProviderQuota(database, clock);
    this.refresher =
        new RateRefresher(
            new ProviderClient(settings.environment(), usage, clock, timeout), store, threads);
    this.cache = Caffeine.newBuilder().executor(threads).build(key -> next());
    cache.put(KEY, Snapshot.of(Optional.empty(), Instant.MAX));
  }

  /** Takes the site's settings, and the stored table. It asks no provider. */
  public synchronized void configure(Pricing pricing) {
    var before = setup;
    var providers = RateProviders.chosen(pricing.rates(), isDemo);
    setup = new Setup(pricing, providers);
    if (before == null
        || !before.providers().equals(providers)
        || before.pricing().rates().isOff() != isOff()) {
      cache.put(
          KEY,
          providers.isEmpty()
              ? Snapshot.of(
                  isOff() ? Optional.empty() : Optional.of(Fawazahmed0.demoTable()), Instant.MAX)
              : Snapshot.of(newer(Optional.empty()), Instant.MIN));
    }
  }

  /** The file that is live. */
  public Pricing pricing() {
    return setup().pricing();
  }

  public RateSettings settings() {
    return pricing().rates();
  }

  public boolean isOff() {
    return settings().isOff();
  }

  /** The last good table, however old. */
  public Optional<RateTable> table() {
    var snapshot = snapshot();
    if (!clock.instant().isBefore(snapshot.lookAt())) {
      var unused = cache.refresh(KEY);
    }
    return snapshot.table();
  }

  /** The same, without starting a refresh. */
  public Optional<RateTable> inHand() {
    return snapshot().table();
  }

  /** A rate young enough to be shown beside a price. The demo's one table never ages. */
  public Optional<Rate> usable(Currency from, Currency to) {
    return table()
        .flatMap(table -> table.rate(from, to))
        .filter(rate -> setup().providers().isEmpty() || isRecent(rate.date()));
  }

  /** A rate to charge by: this young, and not one that stands in for a newer that is held back. */
  public Optional<Rate> chargeable(Currency from, Currency to, Duration maxAge) {
    return usable(from, to)
        .filter(
            rate ->
                setup().providers().isEmpty()
                    || RateTable.isWithin(maxAge, rate.date(), clock.instant()))
        .filter(
            rate ->
                held().stream().noneMatch(doubt -> List.of(from, to).contains(doubt.currency())));
  }

  /** The rate of that day, or else the last one before it. */
  public Optional<Rate> on(LocalDate day, Currency from, Currency to) {
    var current =
        table().flatMap(table -> table.rate(from, to)).filter(rate -> !rate.date().isAfter(day));
    return Stream.concat(current.stream(), history.on(day, from, to).stream())
        .max(comparing(Rate::date));
  }

  /** The rate of that day, or an earlier one that was young enough then. */
  public Optional<Rate> usableOn(LocalDate day, Currency from, Currency to) {
    return on(day, from, to)
        .filter(rate -> !wasStaleOn(day, rate.date()))
        .or(() -> usable(from, to).filter(rate -> setup().providers().isEmpty()));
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
    return snapshot().failed() || !isRecent(date);
  }

  /** Whether the providers have stopped giving usable rates. */
  public boolean isFailing() {
    return !setup().providers().isEmpty()
        && (snapshot().failed() || inHand().filter(table -> !isRecent(table.date())).isPresent());
  }

  /** What went wrong in the last round, even if a later provider made up for it. */
  public List<String> failures() {
    return snapshot().failures();
  }

  public Map<String, LongAdder> failureCounts() {
    return refresher.failureCounts();
  }

  public List<ProviderQuota.Count> usage() {
    return setup().providers().stream().map(usage::of).toList();
  }

  public List<HeldRate> held() {
    return store.held();
  }

  /** Starts a refresh if one is due. The future ends when it does. */
  public CompletableFuture<?> refreshIfDue() {
    return clock.instant().isBefore(snapshot().lookAt())
        ? CompletableFuture.completedFuture(true)
        : cache.refresh(KEY);
  }

  /**
   * Asks the providers now, whatever the schedule. Throws a {@link OperatorException} if every one
   * fails.
   */
  public RateTable fetch() {
    if (!setup().providers().isEmpty()) {
      demanded.set(true);
      do {
        cache.refresh(KEY).join();
      } while (demanded.get());
    }
    var snapshot = snapshot();
    return snapshot
        .table()
        .filter(table -> !snapshot.failed())
        .orElseThrow(
            () ->
                new OperatorException(
                    isOff()
                        ? "Rates are turned off in pricing.yml."
                        : "No provider gave rates. "
                            + String.join("; ", snapshot.failures())
                            + "."));
  }

  /** Takes a rate that was held back as real. Later ones are judged against it. */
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
    cache.put(KEY, Snapshot.of(store.latest(), Instant.MIN));
    return held;
  }

  /** Loads an ECB file into the history, telling {@code progress} the days done and in all. */
  public SortedSet<LocalDate> importFile(
      Path file, Optional<DateOrder> order, BiConsumer<Integer, Integer> progress) {
    return EcbImport.run(file, order, store, progress);
  }

  private boolean isRecent(LocalDate date) {
    return RateTable.isWithin(settings().maxAge(), date, clock.instant());
  }

  private Setup setup() {
    return requireNonNull(setup, "Rates are not configured");
  }

  private Snapshot snapshot() {
    return cache.get(KEY);
  }

  private Snapshot next() {
    var now = clock.instant();
    var last = snapshot();
    var current = setup();
    var scheduled = !demanded.getAndSet(false);
    if (current.providers().isEmpty() || (scheduled && now.isBefore(last.lookAt()))) {
      return last;
    }
    var table = newer(last.table());
    var due =
        table
            .map(t -> t.checkedAt().plus(interval(current)))
            .filter(last.notBefore()::isBefore)
            .orElse(last.notBefore());
    if (scheduled && now.isBefore(due)) {
      var failed = last.failed() && table.equals(last.table());
      return new Snapshot(
          table,
          last.failures(),
          failed,
          last.notBefore(),
          Collections.min(List.of(due, now.plus(LOOK_EVERY))));
    }
    // Another instance may be fetching, or have finished just before we got the lock.
    if (scheduled && !(sharedState.tryLock(LOCK, LOCK_LIFE) && newer(table).equals(table))) {
      sharedState.unlock(LOCK);
      return new Snapshot(
          table, last.failures(), last.failed(), last.notBefore(), now.plusSeconds(1));
    }
    var round = refresher.run(current.providers(), table, current.pricing(), scheduled);
    var failed = round.table().isEmpty();
    if (!failed) {
      sharedState.unlock(LOCK);
    }
    var end = clock.instant();
    return new Snapshot(
        round.table().or(() -> table),
        round.failures(),
        failed,
        failed ? end.plus(RETRY) : Instant.MIN,
        end.plus(LOOK_EVERY));
  }

  /** The first provider's quota stretches the schedule, so that the fallback stays a fallback. */
  private static Duration interval(Setup setup) {
    return Collections.max(
        List.of(setup.pricing().rates().refresh(), ProviderQuota.gap(setup.providers().get(0))));
  }

  private Optional<RateTable> newer(Optional<RateTable> inHand) {
    var tables =
        Stream.concat(inHand.stream(), store.shared().stream())
            .collect(toCollection(ArrayList::new));
    try {
      store.latest().ifPresent(tables::add);
    } catch (StorageException e) {
      log.debug("The stored rates cannot be read", e);
    }
    return tables.stream().max(comparing(RateTable::checkedAt));
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
