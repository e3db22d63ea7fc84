package dev.pricefront.app;

import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.Threads;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Background work. Each job has a thread of its own, so that one that waits delays no other. */
public final class BackgroundJobs implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(BackgroundJobs.class);
  private static final Duration TICK = Duration.ofMillis(150);

  /** Leaves the processor to the visitors who have been waiting for the site to start. */
  private static final Duration FIRST_TICK = Duration.ofMillis(500);

  /** A failed job tries again within this time, so a later run with no failure means recovery. */
  private static final Duration RETRIED_WITHIN = Duration.ofSeconds(5);

  private final Map<String, Runnable> jobs = new LinkedHashMap<>();
  private final List<ScheduledExecutorService> threads = new ArrayList<>();
  private final Map<String, LastFailure> lastFailures = new ConcurrentHashMap<>();
  private final Clock clock;

  private record LastFailure(String summary, Instant at) {}

  BackgroundJobs(Clock clock) {
    this.clock = clock;
  }

  /** The job is called several times a second, and decides by the clock whether anything is due. */
  void add(String name, Runnable job) {
    jobs.put(name, () -> guarded(name, job));
  }

  public void runOnce() {
    jobs.values().forEach(Runnable::run);
  }

  public void start() {
    jobs.forEach(
        (name, job) -> {
          var thread = Executors.newSingleThreadScheduledExecutor(Threads.named(name));
          var unused =
              thread.scheduleWithFixedDelay(
                  job, FIRST_TICK.toMillis(), TICK.toMillis(), TimeUnit.MILLISECONDS);
          threads.add(thread);
        });
  }

  /** An outage is logged when it begins, and not at every tick. */
  private void guarded(String name, Runnable job) {
    try {
      var began = clock.instant();
      job.run();
      lastFailures.computeIfPresent(
          name, (same, last) -> began.isBefore(last.at().plus(RETRIED_WITHIN)) ? last : null);
    } catch (OperatorException failure) {
      var summary = failure.getMessage().replaceAll("\\d", "");
      var last = lastFailures.put(name, new LastFailure(summary, clock.instant()));
      if (last == null || !last.summary().equals(summary)) {
        log.warn("The {} will be tried again. {}", name, failure.getMessage());
      }
    } catch (RuntimeException | StackOverflowError e) {
      log.error("The {} failed", name, e);
    }
  }

  /** Work that is cut off here is taken up again after the restart. */
  @Override
  public void close() {
    threads.forEach(ScheduledExecutorService::shutdown);
  }
}
