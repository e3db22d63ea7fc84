package dev.pricefront.web;

import dev.pricefront.plumbing.Threads;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** A few threads and a short queue. Work beyond that is refused, so that none waits for long. */
final class BoundedPool implements AutoCloseable {
  private final ThreadPoolExecutor executor;

  /** Threads start when they are needed, and end after a minute with no work. */
  BoundedPool(String name, int threads, int maxQueued) {
    executor =
        new ThreadPoolExecutor(
            threads,
            threads,
            1,
            TimeUnit.MINUTES,
            new ArrayBlockingQueue<>(maxQueued),
            Threads.named(name));
    executor.allowCoreThreadTimeOut(true);
  }

  /** Returns false, having done nothing, if the queue is full or the pool is closed. */
  boolean offer(Runnable work) {
    try {
      executor.execute(work);
      return true;
    } catch (RejectedExecutionException e) {
      return false;
    }
  }

  @Override
  public void close() {
    executor.shutdown();
  }
}
