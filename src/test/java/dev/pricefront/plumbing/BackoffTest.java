package dev.pricefront.plumbing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.TestClock;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackoffTest {
  private final TestClock clock = new TestClock();
  private final Backoff backoff = new Backoff(clock);

  @ParameterizedTest(name = "broken for {0}, it waits {1}")
  @CsvSource({
    "PT5S, PT5S",
    "PT20S, PT5S",
    "PT24S, PT6S",
    "PT4M, PT1M",
    "PT1H, PT15M",
    "P1D, PT15M"
  })
  void itWaitsAQuarterOfTheOutageWithinItsBounds(Duration outage, Duration wait) {
    failFor(outage);

    assertNextTryAfter(wait);
  }

  @Test
  void aResetGoesBackToTheShortestWait() {
    failFor(Duration.ofDays(1));
    backoff.reset();

    assertNextTryAfter(Duration.ofSeconds(5));
  }

  private void failFor(Duration outage) {
    assertThat(backoff.tryNow()).isTrue();
    clock.advance(outage);
    assertThat(backoff.tryNow()).isTrue();
  }

  private void assertNextTryAfter(Duration wait) {
    clock.advance(wait.minusMillis(1));
    assertThat(backoff.tryNow()).isFalse();
    clock.advance(Duration.ofMillis(1));
    assertThat(backoff.tryNow()).isTrue();
  }
}
