package dev.pricefront.cli;

import dev.pricefront.orders.OrderStore;
import dev.pricefront.plumbing.Fault;
import dev.pricefront.storage.Database;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "erase",
    description = "Removes one buyer's personal details from their orders. The sums stay.")
final class Erase implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "WHO", description = "An e-mail address, ref, Customer id or order id.")
  private String who = "";

  Erase(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    try (var database = new Database(new Stores(terminal.settings()).database())) {
      var count = who.isBlank() ? 0 : new OrderStore(database).erase(who.strip());
      if (count == 0) {
        throw new Fault("No order has that e-mail address, ref, Customer id or id.");
      }
      terminal
          .out()
          .println(
              "Erased the buyer's details from "
                  + Report.count(count, "order")
                  + ". The gateway and your backups keep their own copies.");
      return 0;
    }
  }
}
