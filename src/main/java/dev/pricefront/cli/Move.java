package dev.pricefront.cli;

import dev.pricefront.app.Stores;
import dev.pricefront.plumbing.Fault;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.Relocation;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(
    name = "move",
    description =
        "Copies the SQLite database into the PostgreSQL of DATABASE_URL. Stop the site first.")
final class Move implements Callable<Integer> {
  private final Terminal terminal;

  Move(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    var stores = new Stores(terminal.settings());
    var target =
        stores
            .postgres()
            .orElseThrow(
                () ->
                    new Fault(
                        "Set DATABASE_URL to the PostgreSQL database to move to. A demo takes one on loopback only."));
    var file = stores.sqlite().file().orElseThrow();
    if (Files.notExists(file)) {
      throw new Fault("There is no database at " + file + ". Check DATA_DIR.");
    }
    try (var from = new Database(stores.sqlite());
        var to = new Database(target)) {
      var rows = new ArrayList<>(List.of(List.of("Table", "Rows")));
      Relocation.copy(from, to)
          .forEach((table, count) -> rows.add(List.of(table, count.toString())));
      terminal.out().println(Report.table(rows) + "\n\nMoved. " + file + " is left as it was.");
      return 0;
    }
  }
}
