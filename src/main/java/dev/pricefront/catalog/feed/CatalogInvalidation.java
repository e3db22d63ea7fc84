package dev.pricefront.catalog.feed;

import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.storage.SharedState;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/** Tells other instances that Stripe's prices have changed, so that they refresh at once. */
public final class CatalogInvalidation {
  private static final String KEY = "catalog-changed";
  private static final Duration POLL_EVERY = Duration.ofSeconds(1);

  private final SharedState sharedState;
  private final Clock clock;
  private volatile String seen;
  private Instant nextPoll = Instant.MIN;

  public CatalogInvalidation(SharedState sharedState, Clock clock) {
    this.sharedState = sharedState;
    this.clock = clock;
    this.seen = sharedState.read(KEY).orElse("");
  }

  public void announce() {
    seen = RandomIds.random("");
    sharedState.write(KEY, seen);
  }

  /**
   * Polls a key, because an instance that was cut off from Redis would miss a published message.
   */
  public boolean wasAnnounced() {
    if (clock.instant().isBefore(nextPoll)) {
      return false;
    }
    nextPoll = clock.instant().plus(POLL_EVERY);
    var unseen = sharedState.read(KEY).filter(token -> !token.equals(seen));
    unseen.ifPresent(token -> seen = token);
    return unseen.isPresent();
  }
}
