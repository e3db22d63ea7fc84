package dev.pricefront.app;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.testing.TestClock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

class BackgroundJobsTest {
  @Test
  void aFaultIsLoggedOnceForEachOutage() {
    var log = new ListAppender<ILoggingEvent>();
    var logger = (Logger) LoggerFactory.getLogger(BackgroundJobs.class);
    log.start();
    logger.setLevel(Level.WARN);
    logger.addAppender(log);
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
      for (var state : List.of(true, true, false, true, true)) {
        broken.set(state);
        jobs.runOnce();
        clock.advance(Duration.ofSeconds(5));
      }
    } finally {
      logger.detachAppender(log);
      logger.setLevel(null);
    }

    assertThat(log.list)
        .filteredOn(line -> line.getFormattedMessage().contains("It is down"))
        .hasSize(2);
  }
}
