package dev.pricefront.rates.refresh;

import static java.util.Objects.requireNonNull;

import dev.pricefront.plumbing.Threads;
import dev.pricefront.rates.model.RateTable;
import dev.pricefront.rates.provider.Fawazahmed0;
import dev.pricefront.rates.provider.ProviderClient;
import dev.pricefront.rates.provider.RateProviders;
import dev.pricefront.rates.refresh.RefreshPolicy.Configuration;
import dev.pricefront.rates.refresh.RefreshPolicy.Snapshot;
import dev.pricefront.rates.store.RateStore;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.RateSettings;
import dev.pricefront.storage.SharedState;
import java.time.Clock;
import java.time.Instant;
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
 * Holds the current rate table and runs its refreshes. Reading never waits: a table that is due is
 * served while one refresh runs in the background, however many readers asked for it.
 */
public final class RateSchedule implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(RateSchedule.class);

  private final boolean isDemo;
  private final Clock clock;
  private final RateStore store;
  private final RateRefresher refresher;
  private final RefreshPolicy policy;
  private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("rates"));
  private final AtomicReference<Snapshot> latest =
      new AtomicReference<>(Snapshot.of(Optional.empty(), Instant.MAX));
  private final Object refreshLock = new Object();
  private CompletableFuture<?> running = CompletableFuture.completedFuture(true);

  /** How many refreshes were asked for by hand, and how many of those have their answer. */
  private final AtomicLong requested = new AtomicLong();

  private volatile long answered;
  private volatile @Nullable Configuration configuration;

  public RateSchedule(
      ProviderClient client,
      RateStore store,
      SharedState sharedState,
      boolean isDemo,
      Clock clock) {
    this.isDemo = isDemo;
    this.clock = clock;
    this.store = store;
    this.refresher = new RateRefresher(client, store, threads);
    this.policy = new RefreshPolicy(refresher, store, sharedState, clock);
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
      latest.set(Snapshot.of(policy.newest(Optional.empty()), Instant.MIN));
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
      latest.compareAndSet(last, policy.next(last, configuration(), tickets == answered));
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

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
