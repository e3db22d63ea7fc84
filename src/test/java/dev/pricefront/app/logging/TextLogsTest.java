package dev.pricefront.app.logging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import java.time.Instant;
import org.junit.jupiter.api.Test;

class TextLogsTest {
  private final LoggingEvent event = new LoggingEvent();

  @Test
  void aLineHasTheSecondInUtcTheLevelAndTheMessage() {
    assertThat(write(Level.WARN, "€5 is 100%").lines())
        .containsExactly("2026-01-02T03:04:00Z WARN  €5 is 100%");
  }

  @Test
  void aStackTraceFollowsItsLine() {
    event.setThrowableProxy(new ThrowableProxy(new IllegalStateException("broken")));

    assertThat(write(Level.ERROR, "It failed").lines())
        .startsWith(
            "2026-01-02T03:04:00Z ERROR It failed", "java.lang.IllegalStateException: broken")
        .anyMatch(line -> line.startsWith("\tat "));
  }

  private String write(Level level, String message) {
    event.setInstant(Instant.parse("2026-01-02T03:04:00.678Z"));
    event.setLevel(level);
    event.setMessage(message);
    return new String(new TextLogs().encode(event), UTF_8);
  }
}
