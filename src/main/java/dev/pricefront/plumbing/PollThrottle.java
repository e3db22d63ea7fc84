package dev.pricefront.plumbing;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Spaces out looks at the database: at once when there is known to be work, else now and then. */
public final class PollThrottle {
  private final Duration interval;
  private final Clock clock;
  private final AtomicBoolean hurried = new AtomicBoolean();
  private volatile Instant next = Instant.MIN;

  public PollThrottle(Duration interval, Clock clock) {
    this.interval = interval;
    this.clock = clock;
  }

  public void makeDue() {
    hurried.set(true);
  }

  public boolean isDue() {
    var now = clock.instant();
    if (!hurried.getAndSet(false) && now.isBefore(next)) {
      return false;
    }
    next = now.plus(interval);
    return true;
  }

  /** If it is time, takes and does work until there is none. */
  public <T> void drain(Supplier<Optional<T>> claim, Consumer<T> work) {
    if (isDue()) {
      for (var item = claim.get(); item.isPresent(); item = claim.get()) {
        work.accept(item.get());
      }
    }
  }
}
