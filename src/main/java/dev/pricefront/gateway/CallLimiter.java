package dev.pricefront.gateway;

import dev.failsafe.Bulkhead;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.Threads;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/**
 * Limits how long a caller waits for one gateway and how many calls run at once, so that a gateway
 * that hangs cannot hold the threads that serve pages.
 *
 * <p>A blocked socket read ignores interrupts, so each call runs on a worker thread and the timeout
 * ends only the caller's wait. The worker keeps its bulkhead permit until the call really ends,
 * which is what bounds the number of threads.
 */
public final class CallLimiter implements AutoCloseable {
  public static final Duration TIMEOUT = Duration.ofSeconds(7);

  /** For any gateway that has used its own permits. A host limits the whole process's threads. */
  private static final Bulkhead<Object> SHARED = Bulkhead.of(40);

  private static final ExecutorService WORKERS =
      Executors.newCachedThreadPool(Threads.named("gateway"));

  private final Bulkhead<Object> own = Bulkhead.of(8);
  private final String gateway;
  private final Duration timeout;
  private volatile boolean closed;

  public CallLimiter(String gateway, Duration timeout) {
    this.gateway = gateway;
    this.timeout = timeout;
  }

  /** Throws an unanswered {@link GatewayException} if there is no room or no answer in time. */
  public <T> T call(Supplier<T> work) {
    var running = start(work);
    try {
      // Failsafe's Timeout can fire before the wait begins, and then never ends it.
      return running.get(timeout.toNanos(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      throw GatewayException.unanswered(gateway + " did not answer in time.");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw GatewayException.unanswered("The call to " + gateway + " was interrupted.");
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof OperatorException known) {
        throw known;
      }
      throw new IllegalStateException("The call to " + gateway + " failed", failed.getCause());
    }
  }

  private <T> Future<T> start(Supplier<T> work) {
    var bulkhead = acquirePermit();
    return WORKERS.submit(
        () -> {
          try {
            return work.get();
          } finally {
            bulkhead.releasePermit();
          }
        });
  }

  /** Returns the bulkhead that the permit came from. */
  private Bulkhead<Object> acquirePermit() {
    if (closed) {
      throw GatewayException.unanswered(gateway + " cannot be called, as the site is stopping.");
    }
    if (own.tryAcquirePermit()) {
      return own;
    }
    if (SHARED.tryAcquirePermit()) {
      return SHARED;
    }
    throw GatewayException.unanswered(gateway + " already has too many calls waiting.");
  }

  /** Refuses further calls. */
  @Override
  public void close() {
    closed = true;
  }
}
