package dev.pricefront.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.encoder.EncoderBase;
import dev.pricefront.plumbing.Json;
import java.util.List;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One JSON object for each line of the log, with the id of the request that caused it. */
final class JsonLogs extends EncoderBase<ILoggingEvent> {
  /** Also turns on a line for each request. */
  static void install() {
    var context = (LoggerContext) LoggerFactory.getILoggerFactory();
    if (context.getLogger(Logger.ROOT_LOGGER_NAME).getAppender("console")
        instanceof ConsoleAppender<ILoggingEvent> console) {
      console.setEncoder(new JsonLogs());
    }
    context.getLogger("requests").setLevel(Level.INFO);
  }

  @Override
  public byte[] encode(ILoggingEvent event) {
    var line =
        Json.object()
            .put("time", event.getInstant().toString())
            .put("level", event.getLevel().toString())
            .put("logger", event.getLoggerName())
            .put("message", event.getFormattedMessage());
    event.getMDCPropertyMap().forEach(line::put);
    Stream.ofNullable(event.getKeyValuePairs())
        .flatMap(List::stream)
        .forEach(pair -> line.set(pair.key, Json.tree(pair.value)));
    if (event.getThrowableProxy() != null) {
      line.put("exception", ThrowableProxyUtil.asString(event.getThrowableProxy()));
    }
    return (Json.write(line) + "\n").getBytes(UTF_8);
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
