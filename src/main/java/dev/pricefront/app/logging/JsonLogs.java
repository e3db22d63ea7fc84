package dev.pricefront.app.logging;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxyUtil;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.encoder.EncoderBase;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One JSON object for each line of the log, with the id of the request that caused it. Lines are
 * written as they happen and never queued, so none is lost when the process ends.
 */
public final class JsonLogs extends EncoderBase<ILoggingEvent> {
  private static final JsonFactory JSON = new JsonFactory();

  /** Also turns on a line for each request. */
  public static void install() {
    var context = (LoggerContext) LoggerFactory.getILoggerFactory();
    if (context.getLogger(Logger.ROOT_LOGGER_NAME).getAppender(LogSetup.CONSOLE)
        instanceof ConsoleAppender<ILoggingEvent> console) {
      console.setEncoder(new JsonLogs());
    }
    context.getLogger("requests").setLevel(Level.INFO);
  }

  @Override
  public byte[] encode(ILoggingEvent event) {
    var line = new ByteArrayOutputStream(256);
    try (var json = JSON.createGenerator(line)) {
      json.writeStartObject();
      json.writeStringField("time", event.getInstant().toString());
      json.writeStringField("level", event.getLevel().toString());
      json.writeStringField("logger", event.getLoggerName());
      json.writeStringField("message", event.getFormattedMessage());
      writeDetails(event, json);
      json.writeEndObject();
      json.writeRaw('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return line.toByteArray();
  }

  private static void writeDetails(ILoggingEvent event, JsonGenerator json) throws IOException {
    var details = new LinkedHashMap<String, Object>(event.getMDCPropertyMap());
    if (event.getKeyValuePairs() != null) {
      event.getKeyValuePairs().forEach(pair -> details.put(pair.key, pair.value));
    }
    if (event.getThrowableProxy() != null) {
      details.put("exception", ThrowableProxyUtil.asString(event.getThrowableProxy()));
    }
    for (var detail : details.entrySet()) {
      var value = detail.getValue();
      json.writeObjectField(
          detail.getKey(), value instanceof Number ? value : String.valueOf(value));
    }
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
