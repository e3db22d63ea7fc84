package dev.pricefront.cli;

import dev.pricefront.app.StorageSettings;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.DatabaseCopier;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(
    name = "move",
    description =
        "Copies the SQLite database into the PostgreSQL of DATABASE_URL. Stop the site first.")
final class MoveCommand implements Callable<Integer> {
  private final Terminal terminal;

  MoveCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    var stores = new StorageSettings(terminal.settings());
    var target =
        stores
            .postgres()
            .orElseThrow(
                () ->
                    new OperatorException(
                        "Set DATABASE_URL to the PostgreSQL database to move to. A demo takes one on loopback only."));
    var file = stores.sqlite().file().orElseThrow();
    if (Files.notExists(file)) {
      throw new OperatorException("There is no database at " + file + ". Check DATA_DIR.");
    }
    try (var from = new Database(stores.sqlite());
        var to = new Database(target)) {
      var rows = new ArrayList<>(List.of(List.of("Table", "Rows")));
      DatabaseCopier.copy(from, to)
          .forEach((table, count) -> rows.add(List.of(table, count.toString())));
      terminal.out().println(TextReport.table(rows) + "\n\nMoved. " + file + " is left as it was.");
      return 0;
    }
  }
}
