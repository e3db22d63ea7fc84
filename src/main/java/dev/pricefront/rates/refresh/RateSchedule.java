package dev.pricefront.rates.refresh;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import dev.pricefront.plumbing.Threads;
import dev.pricefront.rates.model.RateTable;
import dev.pricefront.rates.provider.Fawazahmed0;
import dev.pricefront.rates.provider.ProviderClient;
import dev.pricefront.rates.provider.ProviderQuota;
import dev.pricefront.rates.provider.RateProviders;
import dev.pricefront.rates.store.RateStore;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.RateSettings;
import dev.pricefront.storage.SharedState;
import dev.pricefront.storage.StorageException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds the current rate table and decides when to fetch the next. Reading never waits: a table
 * that is due is served while one refresh runs in the background, however many readers asked for
 * it.
 */
public final class RateSchedule implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(RateSchedule.class);

  private static final Duration RETRY_AFTER = Duration.ofMinutes(5);
  private static final String LOCK = "rates-refresh";
  private static final Duration LOCK_LIFE = Duration.ofMinutes(1);

  /** How soon a table that another process stored is noticed. */
  private static final Duration CHECK_EVERY = Duration.ofSeconds(30);

  private final boolean isDemo;
  private final Clock clock;
  private final SharedState sharedState;
  private final RateStore store;
  private final RateRefresher refresher;
  private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("rates"));
  private final AtomicReference<Snapshot> latest =
      new AtomicReference<>(Snapshot.of(Optional.empty(), Instant.MAX));
  private final Object refreshLock = new Object();
  private CompletableFuture<?> running = CompletableFuture.completedFuture(true);

  /** How many refreshes were asked for by hand, and how many of those have their answer. */
  private final AtomicLong requested = new AtomicLong();

  private volatile long answered;
  private volatile @Nullable Configuration configuration;

  private record Configuration(Pricing pricing, List<RateProviders.Chosen> providers) {}

  /**
   * The outcome of the last refresh.
   *
   * @param failed whether no provider gave a table
   * @param retryAt after a failure, the earliest time to ask the providers again
   * @param checkAt when to look again for a newer stored table, and whether a fetch is due
   */
  private record Snapshot(
      Optional<RateTable> table,
      List<String> failures,
      boolean failed,
      Instant retryAt,
      Instant checkAt) {
    static Snapshot of(Optional<RateTable> table, Instant checkAt) {
      return new Snapshot(table, List.of(), false, Instant.MIN, checkAt);
    }
  }

  public RateSchedule(
      ProviderClient client,
      RateStore store,
      SharedState sharedState,
      boolean isDemo,
      Clock clock) {
    this.isDemo = isDemo;
    this.clock = clock;
    this.sharedState = sharedState;
    this.store = store;
    this.refresher = new RateRefresher(client, store, threads);
  }

  /** Applies the site's settings and loads the stored table. It asks no provider. */
  public synchronized void configure(Pricing pricing) {
    var before = configuration;
    var isOff = pricing.rates().isOff();
    var providers = RateProviders.chosen(pricing.rates(), isDemo);
    configuration = new Configuration(pricing, providers);
    if (before != null
        && before.providers().equals(providers)
        && before.pricing().rates().isOff() == isOff) {
      return;
    }
    if (providers.isEmpty()) {
      var fixed = isOff ? Optional.<RateTable>empty() : Optional.of(Fawazahmed0.demoTable());
      latest.set(Snapshot.of(fixed, Instant.MAX));
    } else {
      latest.set(Snapshot.of(newest(Optional.empty()), Instant.MIN));
    }
  }

  public RateSettings settings() {
    return configuration().pricing().rates();
  }

  /** Empty when rates are off, and in a demo that uses its built-in table. */
  public List<RateProviders.Chosen> providers() {
    return configuration().providers();
  }

  /** The last good table, however old. It starts a refresh if one is due. */
  public Optional<RateTable> table() {
    var snapshot = snapshot();
    if (isDue(snapshot)) {
      var unused = refresh();
    }
    return snapshot.table();
  }

  /** The last good table, without starting a refresh. */
  public Optional<RateTable> cachedTable() {
    return snapshot().table();
  }

  /** Whether no provider gave a table in the last refresh. */
  public boolean lastRefreshFailed() {
    return snapshot().failed();
  }

  /** What went wrong in the last refresh, even if a later provider made up for it. */
  public List<String> failures() {
    return snapshot().failures();
  }

  /** Failed fetches since the start, by provider. */
  public Map<String, LongAdder> failureCounts() {
    return refresher.failureCounts();
  }

  /** Starts a refresh if one is due. The future completes when the refresh does. */
  public CompletableFuture<?> refreshIfDue() {
    return isDue(snapshot()) ? refresh() : CompletableFuture.completedFuture(true);
  }

  /** Asks the providers even if no refresh is due, and waits. Empty if every one of them fails. */
  public Optional<RateTable> refreshNow() {
    if (!providers().isEmpty()) {
      var ticket = requested.incrementAndGet();
      // The first call may only join a refresh that began before this request.
      while (answered < ticket && !threads.isShutdown()) {
        refresh().join();
      }
    }
    var snapshot = snapshot();
    return snapshot.failed() ? Optional.empty() : snapshot.table();
  }

  /** Replaces the current table with the newest one in the database. */
  public void reload() {
    latest.set(Snapshot.of(store.latest(), Instant.MIN));
  }

  private Configuration configuration() {
    return requireNonNull(configuration, "Rates are not configured");
  }

  private Snapshot snapshot() {
    return requireNonNull(latest.get());
  }

  /** Joins the refresh that is running, or starts one. It completes once readers see its result. */
  private CompletableFuture<?> refresh() {
    synchronized (refreshLock) {
      if (running.isDone() && !threads.isShutdown()) {
        running = CompletableFuture.runAsync(this::replaceSnapshot, threads);
      }
      return running;
    }
  }

  private void replaceSnapshot() {
    var tickets = requested.get();
    var last = snapshot();
    try {
      // A table that was configured or reloaded meanwhile is newer, and stays.
      latest.compareAndSet(last, nextSnapshot(last, tickets == answered));
    } catch (RuntimeException e) {
      if (!threads.isShutdown()) {
        log.warn("The rates could not be refreshed", e);
      }
      throw e;
    } finally {
      answered = tickets;
    }
  }

  private boolean isDue(Snapshot snapshot) {
    return !clock.instant().isBefore(snapshot.checkAt());
  }

  private Snapshot nextSnapshot(Snapshot last, boolean scheduled) {
    var now = clock.instant();
    var current = configuration();
    if (current.providers().isEmpty() || (scheduled && now.isBefore(last.checkAt()))) {
      return last;
    }
    var table = newest(last.table());
    var fetchAt =
        table
            .map(t -> t.checkedAt().plus(interval(current)))
            .filter(last.retryAt()::isBefore)
            .orElse(last.retryAt());
    if (scheduled && now.isBefore(fetchAt)) {
      var failed = last.failed() && table.equals(last.table());
      var checkAt = Collections.min(List.of(fetchAt, now.plus(CHECK_EVERY)));
      return new Snapshot(table, last.failures(), failed, last.retryAt(), checkAt);
    }
    // Another instance may be fetching, or have finished just before we got the lock.
    if (scheduled && !(sharedState.tryLock(LOCK, LOCK_LIFE) && newest(table).equals(table))) {
      sharedState.unlock(LOCK);
      return new Snapshot(
          table, last.failures(), last.failed(), last.retryAt(), now.plusSeconds(1));
    }
    return fetch(current, table, scheduled);
  }

  private Snapshot fetch(Configuration current, Optional<RateTable> previous, boolean scheduled) {
    var round = refresher.run(current.providers(), previous, current.pricing(), scheduled);
    var now = clock.instant();
    var checkAt = now.plus(CHECK_EVERY);
    if (round.table().isEmpty()) {
      // The lock is left to expire, so that other instances do not retry at once.
      return new Snapshot(previous, round.failures(), true, now.plus(RETRY_AFTER), checkAt);
    }
    sharedState.unlock(LOCK);
    return new Snapshot(round.table(), round.failures(), false, Instant.MIN, checkAt);
  }

  /** {@code rates.refresh}, or longer if that would use up the first provider's quota. */
  private static Duration interval(Configuration current) {
    return Collections.max(
        List.of(
            current.pricing().rates().refresh(), ProviderQuota.gap(current.providers().get(0))));
  }

  /** The newest of this table, the one that another instance shared, and the stored one. */
  private Optional<RateTable> newest(Optional<RateTable> cached) {
    var tables = new ArrayList<RateTable>();
    cached.ifPresent(tables::add);
    store.shared().ifPresent(tables::add);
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
