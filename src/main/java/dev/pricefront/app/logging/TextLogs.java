package dev.pricefront.app.logging;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.encoder.EncoderBase;
import java.time.temporal.ChronoUnit;

/** A line of the log as text: the time in UTC, the level and the message, then any stack trace. */
final class TextLogs extends EncoderBase<ILoggingEvent> {
  @Override
  public byte[] encode(ILoggingEvent event) {
    var time = event.getInstant().truncatedTo(ChronoUnit.SECONDS);
    var trace = ThrowableProxyUtil.asString(event.getThrowableProxy());
    return "%s %-5s %s%n%s"
        .formatted(time, event.getLevel(), event.getFormattedMessage(), trace)
        .getBytes(UTF_8);
  }

  @Override
  public byte[] headerBytes() {
    return new byte[0];
  }

  @Override
  public byte[] footerBytes() {
    return new byte[0];
  }
}
