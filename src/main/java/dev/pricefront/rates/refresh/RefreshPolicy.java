package dev.pricefront.rates.refresh;

import static java.util.Comparator.comparing;

import dev.pricefront.rates.model.RateTable;
import dev.pricefront.rates.provider.ProviderQuota;
import dev.pricefront.rates.provider.RateProviders;
import dev.pricefront.rates.store.RateStore;
import dev.pricefront.site.Pricing;
import dev.pricefront.storage.SharedState;
import dev.pricefront.storage.StorageException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides whether a refresh asks the providers, takes a table that another process stored, or
 * waits. A shared lock lets only one instance fetch at a time.
 */
final class RefreshPolicy {
  private static final Logger log = LoggerFactory.getLogger(RefreshPolicy.class);
  private static final Duration RETRY_AFTER = Duration.ofMinutes(5);
  private static final String LOCK = "rates-refresh";
  private static final Duration LOCK_LIFE = Duration.ofMinutes(1);

  /** How soon a table that another process stored is noticed. */
  private static final Duration CHECK_EVERY = Duration.ofSeconds(30);

  private final RateRefresher refresher;
  private final RateStore store;
  private final SharedState sharedState;
  private final Clock clock;

  record Configuration(Pricing pricing, List<RateProviders.Chosen> providers) {}

  /**
   * The outcome of the last refresh.
   *
   * @param failed whether no provider gave a table
   * @param retryAt after a failure, the earliest time to ask the providers again
   * @param checkAt when to look again for a newer stored table, and whether a fetch is due
   */
  record Snapshot(
      Optional<RateTable> table,
      List<String> failures,
      boolean failed,
      Instant retryAt,
      Instant checkAt) {
    static Snapshot of(Optional<RateTable> table, Instant checkAt) {
      return new Snapshot(table, List.of(), false, Instant.MIN, checkAt);
    }
  }

  RefreshPolicy(RateRefresher refresher, RateStore store, SharedState sharedState, Clock clock) {
    this.refresher = refresher;
    this.store = store;
    this.sharedState = sharedState;
    this.clock = clock;
  }

  /** {@code scheduled}: false if the refresh was asked for by hand, which always fetches. */
  Snapshot next(Snapshot last, Configuration current, boolean scheduled) {
    var now = clock.instant();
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
  Optional<RateTable> newest(Optional<RateTable> cached) {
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
}
