package dev.pricefront.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Lets a test call what throws checked exceptions from a lambda or a helper. */
public final class Io {
  /** How long a test waits for anything. It only ends a hang: no passing test comes near it. */
  public static final Duration HANG_LIMIT = Duration.ofSeconds(Long.getLong("hangLimit", 180));

  public interface Work {
    void run() throws Exception;
  }

  private Io() {}

  @CanIgnoreReturnValue
  public static <T> T get(Callable<T> work) {
    try {
      return work.call();
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  public static void run(Work work) {
    get(
        () -> {
          work.run();
          return true;
        });
  }

  /** Runs the work so many times at once, and gives every result. */
  public static <T> List<T> together(int times, IntFunction<T> work) {
    var threads = Executors.newFixedThreadPool(times);
    var start = new CyclicBarrier(times);
    try {
      var tasks =
          IntStream.range(0, times)
              .<Callable<T>>mapToObj(
                  i ->
                      () -> {
                        start.await();
                        return work.apply(i);
                      })
              .toList();
      return get(() -> threads.invokeAll(tasks)).stream().map(result -> get(result::get)).toList();
    } finally {
      threads.shutdownNow();
    }
  }

  /** Waits for another thread or process. */
  public static void until(String what, BooleanSupplier happened) {
    var deadline = System.nanoTime() + HANG_LIMIT.toNanos();
    while (!happened.getAsBoolean()) {
      assertThat(System.nanoTime() - deadline).as("waiting until " + what).isNegative();
      LockSupport.parkNanos(Duration.ofMillis(10).toNanos());
    }
  }
}
