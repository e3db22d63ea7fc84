package dev.pricefront.plumbing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.TestClock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class PollThrottleTest {
  private final TestClock clock = new TestClock();
  private final PollThrottle throttle = new PollThrottle(Duration.ofSeconds(2), clock);

  @Test
  void itIsDueAtOnceAndThenOnceAnInterval() {
    assertThat(throttle.isDue()).isTrue();
    clock.advance(Duration.ofMillis(1999));
    assertThat(throttle.isDue()).isFalse();
    clock.advance(Duration.ofMillis(1));
    assertThat(throttle.isDue()).isTrue();
  }

  @Test
  void newWorkMakesItDueOnce() {
    throttle.isDue();
    throttle.makeDue();

    assertThat(throttle.isDue()).isTrue();
    assertThat(throttle.isDue()).isFalse();
  }

  @Test
  void drainTakesEveryItemButOnlyWhenDue() {
    var queue = new ArrayDeque<>(List.of("a", "b"));
    var done = new ArrayList<String>();

    throttle.drain(() -> Optional.ofNullable(queue.poll()), done::add);
    queue.add("too soon");
    throttle.drain(() -> Optional.ofNullable(queue.poll()), done::add);

    assertThat(done).containsExactly("a", "b");
  }
}
