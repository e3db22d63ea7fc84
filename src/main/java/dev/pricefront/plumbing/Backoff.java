package dev.pricefront.plumbing;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Says when to test again something that is broken: every five seconds at first, then after a
 * quarter of the time that it has been broken, and at least every 15 minutes.
 */
public final class Backoff {
  private static final Duration SHORTEST = Duration.ofSeconds(5);
  private static final Duration LONGEST = Duration.ofMinutes(15);

  private final Clock clock;
  private Optional<Instant> firstTry = Optional.empty();
  private Instant lastTry = Instant.EPOCH;

  public Backoff(Clock clock) {
    this.clock = clock;
  }

  /** True if it is time for another try, which the caller must then make. */
  public synchronized boolean tryNow() {
    var now = clock.instant();
    var wait =
        firstTry.map(first -> Duration.between(first, lastTry).dividedBy(4)).orElse(SHORTEST);
    if (now.isBefore(
        lastTry.plus(
            Collections.max(List.of(SHORTEST, Collections.min(List.of(wait, LONGEST))))))) {
      return false;
    }
    firstTry = firstTry.or(() -> Optional.of(now));
    lastTry = now;
    return true;
  }

  /** Goes back to the shortest wait. */
  public synchronized void reset() {
    firstTry = Optional.empty();
  }
}
