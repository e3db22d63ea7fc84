package dev.pricefront.app.logging;

import ch.qos.logback.classic.ClassicConstants;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.spi.ContextAwareBase;
import java.util.stream.Stream;
import org.slf4j.Logger;

/**
 * Sends the log to the console. Logback finds this class as a service. It is code, because reading
 * the same settings from XML loads several hundred classes at each start.
 */
public final class LogSetup extends ContextAwareBase implements Configurator {
  static final String CONSOLE = "console";

  @Override
  public ExecutionStatus configure(LoggerContext logs) {
    if (hasConfigurationFile()) {
      return ExecutionStatus.INVOKE_NEXT_IF_ANY;
    }
    var console = new ConsoleAppender<ILoggingEvent>();
    console.setContext(logs);
    console.setName(CONSOLE);
    console.setEncoder(new TextLogs());
    console.start();
    var root = logs.getLogger(Logger.ROOT_LOGGER_NAME);
    root.addAppender(console);
    root.setLevel(Level.WARN);
    logs.getLogger("dev.pricefront").setLevel(Level.INFO);
    // Jetty warns of each malformed request, which would let any visitor fill the log.
    logs.getLogger("org.eclipse.jetty").setLevel(Level.ERROR);
    logs.getLogger("org.flywaydb").setLevel(Level.ERROR);
    logs.getLogger("com.zaxxer.hikari").setLevel(Level.ERROR);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  /** A file in one of the places where Logback looks replaces these settings. */
  private static boolean hasConfigurationFile() {
    return System.getProperty(ClassicConstants.CONFIG_FILE_PROPERTY) != null
        || Stream.of(ClassicConstants.TEST_AUTOCONFIG_FILE, ClassicConstants.AUTOCONFIG_FILE)
            .anyMatch(name -> LogSetup.class.getResource("/" + name) != null);
  }
}
