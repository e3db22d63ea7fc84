package dev.pricefront.orders;

import dev.pricefront.plumbing.Fault;
import dev.pricefront.plumbing.Threads;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/**
 * The way out to one gateway. It bounds how long a caller waits and how many wait at once, so that
 * a gateway that hangs cannot hold the threads that serve pages.
 */
public final class Line implements AutoCloseable {
  public static final Duration PATIENCE = Duration.ofSeconds(7);
  private static final int MAX_CALLS = 48;

  private final String gateway;
  private final Duration patience;
  private final ExecutorService threads;

  public Line(String gateway, Duration patience) {
    this.gateway = gateway;
    this.patience = patience;
    this.threads =
        new ThreadPoolExecutor(
            0, MAX_CALLS, 1, TimeUnit.MINUTES, new SynchronousQueue<>(), Threads.named(gateway));
  }

  public <T> T call(Supplier<T> work) {
    try {
      return threads.submit(work::get).get(patience.toMillis(), TimeUnit.MILLISECONDS);
    } catch (RejectedExecutionException e) {
      throw GatewayException.unanswered(gateway + " already has " + MAX_CALLS + " calls waiting.");
    } catch (TimeoutException e) {
      throw GatewayException.unanswered(gateway + " did not answer in time.");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw GatewayException.unanswered("The call to " + gateway + " was interrupted.");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Fault fault) {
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
