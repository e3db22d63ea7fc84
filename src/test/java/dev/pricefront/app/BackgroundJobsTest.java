package dev.pricefront.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.testing.LogLines;
import dev.pricefront.testing.TestClock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class BackgroundJobsTest {
  @Test
  void aFaultIsLoggedOnceForEachOutage() {
    var clock = new TestClock();
    var broken = new AtomicBoolean();
    try (var jobs = new BackgroundJobs(clock)) {
      jobs.add(
          "example",
          () -> {
            if (broken.get()) {
              throw new OperatorException("It is down.");
            }
          });
      var log =
          LogLines.of(
              BackgroundJobs.class,
              () -> {
                for (var state : List.of(true, true, false, true, true)) {
                  broken.set(state);
                  jobs.runOnce();
                  clock.advance(Duration.ofSeconds(5));
                }
              });

      assertThat(log).filteredOn(line -> line.contains("It is down")).hasSize(2);
    }
  }
}
