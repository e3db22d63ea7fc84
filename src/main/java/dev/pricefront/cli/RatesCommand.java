package dev.pricefront.cli;

import dev.pricefront.rates.imports.DateOrder;
import java.util.Currency;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "rates", description = "Works with exchange rates.")
final class RatesCommand {
  private static final int BAR_WIDTH = 30;

  private final Terminal terminal;

  RatesCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Command(name = "import", description = "Loads the ECB's history: zip, CSV or XML.")
  void importFile(
      @Parameters(paramLabel = "FILE") String file,
      @Option(
              names = "--dates",
              paramLabel = "dmy|mdy",
              description = "The order in dates such as 01/02/2024.")
          Optional<DateOrder> order) {
    try (var context = CommandContext.open(terminal)) {
      var days =
          context
              .rateActions()
              .importFile(
                  terminal.settings().environment().resolve(file), order, this::showProgress);
      terminal
          .out()
          .println(
              "Imported "
                  + TextReport.count(days.size(), "day")
                  + ", from "
                  + days.first()
                  + " to "
                  + days.last()
                  + ".");
    }
  }

  @Command(name = "fetch", description = "Asks the providers now.")
  void fetch() {
    try (var context = CommandContext.open(terminal)) {
      var table = context.rateActions().fetch();
      terminal
          .out()
          .println(
              table.entries().size()
                  + " currencies from "
                  + table.source()
                  + ", dated "
                  + table.date()
                  + ".");
    }
  }

  @Command(name = "accept", description = "Takes a rate that was held back as real.")
  void accept(@Parameters(paramLabel = "CURRENCY") Currency currency) {
    try (var context = CommandContext.open(terminal)) {
      var held = context.rateActions().accept(currency);
      terminal
          .out()
          .println(
              "1 "
                  + held.base()
                  + " is now "
                  + held.entry().value().toPlainString()
                  + " "
                  + currency
                  + ".");
    }
  }

  private void showProgress(int done, int all) {
    var filled = done * BAR_WIDTH / all;
    terminal
        .err()
        .print(
            "\r["
                + "#".repeat(filled)
                + " ".repeat(BAR_WIDTH - filled)
                + "] "
                + done * 100 / all
                + "%"
                + (done == all ? "\n" : ""));
    terminal.err().flush();
  }
}
