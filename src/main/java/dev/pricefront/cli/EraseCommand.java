package dev.pricefront.cli;

import dev.pricefront.app.StorageSettings;
import dev.pricefront.orders.store.Erasure;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.storage.Database;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "erase",
    description = "Removes one buyer's personal details from their orders. The sums stay.")
final class EraseCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(paramLabel = "WHO", description = "An e-mail address, ref, Customer id or order id.")
  private String who = "";

  EraseCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    try (var database = new Database(new StorageSettings(terminal.settings()).database())) {
      var erasure = Erasure.of(who.strip(), database);
      var count = erasure.erased();
      if (count == 0) {
        throw new OperatorException("No order has that e-mail address, ref, Customer id or id.");
      }
      terminal
          .out()
          .println(
              "Erased the buyer's details from "
                  + TextReport.count(count, "order")
                  + ". The gateway and your backups keep their own copies.");
      for (var ref : erasure.sharedRefs()) {
        terminal
            .out()
            .println(
                "Orders with another e-mail address also have the ref "
                    + Spelling.quote(ref)
                    + ". If they are the same buyer's, run \"erase\" with that ref.");
      }
      return 0;
    }
  }
}
