package dev.pricefront.gateway;

import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.Threads;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.RejectedExecutionHandler;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/**
 * The way out to one gateway. It bounds how long a caller waits and how many wait at once, so that
 * a gateway that hangs cannot hold the threads that serve pages.
 */
public final class Bulkhead implements AutoCloseable {
  public static final Duration TIMEOUT = Duration.ofSeconds(7);
  private static final int OWN_THREADS = 8;

  /**
   * Lent to any gateway whose own threads are busy. They are shared because a host limits the
   * threads of the whole process.
   */
  private static final ExecutorService SPARE =
      pool("gateway", 40, new ThreadPoolExecutor.AbortPolicy());

  private final String gateway;
  private final Duration timeout;
  private final ExecutorService threads;

  public Bulkhead(String gateway, Duration timeout) {
    this.gateway = gateway;
    this.timeout = timeout;
    this.threads = pool(gateway, OWN_THREADS, Bulkhead::borrow);
  }

  private static ExecutorService pool(String name, int size, RejectedExecutionHandler whenBusy) {
    return new ThreadPoolExecutor(
        0, size, 1, TimeUnit.MINUTES, new SynchronousQueue<>(), Threads.named(name), whenBusy);
  }

  private static void borrow(Runnable call, ThreadPoolExecutor own) {
    if (own.isShutdown()) {
      throw new RejectedExecutionException();
    }
    SPARE.execute(call);
  }

  public <T> T call(Supplier<T> work) {
    try {
      return threads.submit(work::get).get(timeout.toMillis(), TimeUnit.MILLISECONDS);
    } catch (RejectedExecutionException e) {
      throw GatewayException.unanswered(gateway + " already has too many calls waiting.");
    } catch (TimeoutException e) {
      throw GatewayException.unanswered(gateway + " did not answer in time.");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw GatewayException.unanswered("The call to " + gateway + " was interrupted.");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof OperatorException fault) {
        throw fault;
      }
      throw new IllegalStateException("The call to " + gateway + " failed", e.getCause());
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
