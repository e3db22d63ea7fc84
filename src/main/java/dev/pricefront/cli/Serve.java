package dev.pricefront.cli;

import dev.pricefront.orders.Line;
import dev.pricefront.web.Publisher;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "serve", description = "Serves the site until it is stopped.")
final class Serve implements Callable<Integer> {
  private final Terminal terminal;

  Serve(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws InterruptedException {
    var app = App.start(terminal.settings(), terminal.clock(), Line.PATIENCE);
    app.chores().start();
    Runtime.getRuntime().addShutdownHook(new Thread(app::close, "shutdown"));
    app.greeting().forEach(terminal.out()::println);
    Publisher.warmUpCompiler();
    Thread.currentThread().join();
    return 0;
  }
}
