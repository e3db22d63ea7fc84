package dev.pricefront.cli;

import dev.pricefront.app.App;
import dev.pricefront.app.Timeouts;
import dev.pricefront.app.logging.JsonLogs;
import java.util.concurrent.Callable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;

@Command(name = "serve", description = "Serves the site until it is stopped.")
final class ServeCommand implements Callable<Integer> {
  private final Terminal terminal;

  ServeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws InterruptedException {
    var settings = terminal.settings();
    var json = settings.environment().choice("LOG_FORMAT", "text", "json").equals("json");
    if (json) {
      JsonLogs.install();
    }
    var app = App.start(settings, terminal.clock(), Timeouts.STANDARD);
    app.jobs().start();
    Runtime.getRuntime().addShutdownHook(new Thread(app::close, "shutdown"));
    app.greeting()
        .forEach(
            json ? LoggerFactory.getLogger(ServeCommand.class)::info : terminal.out()::println);

    Thread.currentThread().join();
    return 0;
  }
}
