package dev.pricefront.catalog;

import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.storage.SharedState;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/**
 * Tells other instances that Stripe's prices have changed, so that they need not wait their turn.
 */
public final class CatalogInvalidation {
  private static final String KEY = "catalog-changed";
  private static final Duration LOOK_EVERY = Duration.ofSeconds(1);

  private final SharedState sharedState;
  private final Clock clock;
  private volatile String seen;
  private Instant lookAt = Instant.MIN;

  public CatalogInvalidation(SharedState sharedState, Clock clock) {
    this.sharedState = sharedState;
    this.clock = clock;
    this.seen = sharedState.read(KEY).orElse("");
  }

  public void announce() {
    seen = RandomIds.random("");
    sharedState.write(KEY, seen);
  }

  /** A key that is polled, unlike a message, is still there for an instance that was cut off. */
  public boolean wasAnnounced() {
    if (clock.instant().isBefore(lookAt)) {
      return false;
    }
    lookAt = clock.instant().plus(LOOK_EVERY);
    var news = sharedState.read(KEY).filter(token -> !token.equals(seen));
    news.ifPresent(token -> seen = token);
    return news.isPresent();
  }
}
