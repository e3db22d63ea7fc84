package dev.pricefront.cli;

import dev.pricefront.app.StorageSettings;
import dev.pricefront.storage.Database;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "backup",
    description = "Writes a consistent copy of the SQLite database, also while serving.")
final class BackupCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "Default: a dated file in the data folder.")
  private @Nullable String file;

  BackupCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    var settings = terminal.settings();
    var dated =
        "backup-"
            + terminal.clock().instant().truncatedTo(ChronoUnit.SECONDS).toString().replace(":", "")
            + ".db";
    var target =
        file == null ? settings.dataFolder().resolve(dated) : settings.environment().resolve(file);
    try (var database = new Database(new StorageSettings(settings).database())) {
      database.copyTo(target);
      terminal.out().println("Wrote " + target);
      return 0;
    }
  }
}
