package dev.pricefront.gateway;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.pricefront.orders.spi.GatewayException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class CallLimiterTest {
  private static final Duration SHORT = Duration.ofMillis(1);
  private static final Duration LONG = Duration.ofMinutes(1);

  /** Like a socket read, joining it ignores interrupts. */
  private final CompletableFuture<String> answer = new CompletableFuture<>();

  @AfterEach
  void endTheBlockedCalls() {
    answer.complete("late");
  }

  @Test
  void aCallerStopsWaitingForACallThatIgnoresInterrupts() {
    var limiter = new CallLimiter("Slow", SHORT);

    assertThatThrownBy(() -> limiter.call(answer::join))
        .isInstanceOf(GatewayException.class)
        .hasMessage("Slow did not answer in time.");
    assertThat(Thread.currentThread().isInterrupted()).isFalse();
  }

  @Test
  void aHangingGatewayHoldsAtMost48CallsAndLeavesAnotherItsOwnPermits() {
    // Calls left by other tests may still hold some of the 40 shared permits.
    assertThat(fill(new CallLimiter("Slow", SHORT))).isBetween(8, 48);

    assertThat(new CallLimiter("Well", LONG).call(() -> "answer")).isEqualTo("answer");
  }

  @Test
  void permitsComeBackWhenCallsEndOrFail() {
    var limiter = new CallLimiter("Strict", LONG);
    var refusal = GatewayException.refused("No.");
    Supplier<String> refuse =
        () -> {
          throw refusal;
        };

    for (var i = 0; i < 50; i++) {
      assertThat(limiter.call(() -> "answer")).isEqualTo("answer");
      assertThatThrownBy(() -> limiter.call(refuse)).isSameAs(refusal);
    }
  }

  /** Starts calls that hang until one is refused, and returns how many were let in. */
  private int fill(CallLimiter limiter) {
    for (var admitted = 0; admitted < 100; admitted++) {
      var failure = assertThrows(GatewayException.class, () -> limiter.call(answer::join));
      if (failure.getMessage().contains("too many calls")) {
        return admitted;
      }
    }
    throw new AssertionError("No call was refused");
  }
}
