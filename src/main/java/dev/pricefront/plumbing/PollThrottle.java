package dev.pricefront.plumbing;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Limits polling of the database to once an interval, unless {@link #makeDue} announces new work.
 */
public final class PollThrottle {
  private final Duration interval;
  private final Clock clock;
  private final AtomicBoolean forced = new AtomicBoolean();
  private volatile Instant next = Instant.MIN;

  public PollThrottle(Duration interval, Clock clock) {
    this.interval = interval;
    this.clock = clock;
  }

  public void makeDue() {
    forced.set(true);
  }

  public boolean isDue() {
    var now = clock.instant();
    if (!forced.getAndSet(false) && now.isBefore(next)) {
      return false;
    }
    next = now.plus(interval);
    return true;
  }

  /** If a poll is due, claims and processes items until none is left. */
  public <T> void drain(Supplier<Optional<T>> claim, Consumer<T> work) {
    if (isDue()) {
      for (var item = claim.get(); item.isPresent(); item = claim.get()) {
        work.accept(item.get());
      }
    }
  }
}
