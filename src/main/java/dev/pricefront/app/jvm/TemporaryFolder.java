package dev.pricefront.app.jvm;

import static java.util.Objects.requireNonNullElse;

import dev.pricefront.plumbing.Disk;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.site.env.Settings;
import dev.pricefront.storage.SqliteTemporaryFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Supplier;

/**
 * Moves the process's temporary files into {@code DATA_DIR} where the usual folder will not do, as
 * in a container with a read-only root.
 */
public final class TemporaryFolder {
  /** For the country database, SQLite's native library and compiled templates. */
  private static final long NEEDED_BYTES = 32 << 20;

  /** Each file is used for seconds, so one of this age was left by a process that was killed. */
  private static final Duration ABANDONED_AFTER = Duration.ofHours(1);

  private TemporaryFolder() {}

  /** The settings are read only if the usual folder will not do. */
  public static void choose(Supplier<Settings> settings, Clock clock) {
    var moved = !isUsable(Disk.temporaryFolder()) && moveToDataFolder(settings, clock);
    if ((moved || !Files.isWritable(Path.of("/tmp"))) && isUsable(Disk.temporaryFolder())) {
      SqliteTemporaryFiles.keepIn(Disk.temporaryFolder());
    }
  }

  private static boolean moveToDataFolder(Supplier<Settings> source, Clock clock) {
    try {
      var settings = source.get();
      // Making the data folder could make a mistyped site folder too.
      if (!Files.isDirectory(settings.siteFolder())) {
        return false;
      }
      var folder = Files.createDirectories(settings.dataFolder().resolve("pricefront-tmp"));
      if (!isUsable(folder) && Files.isWritable(Disk.temporaryFolder())) {
        return false;
      }
      System.setProperty("java.io.tmpdir", folder.toString());
      deleteAbandoned(folder, clock.instant());
      return true;
    } catch (IOException | OperatorException e) {
      // Not reported here: a command that needs the settings or a temporary file fails with the
      // cause.
      return false;
    }
  }

  /** A folder that is mounted noexec, as Docker's --tmpfs is, cannot load a native library. */
  private static boolean isUsable(Path folder) {
    try {
      var file = Files.createTempFile(folder, "pricefront-", "");
      try {
        file.toFile().setExecutable(true);
        return Files.isExecutable(file) && folder.toFile().getUsableSpace() >= NEEDED_BYTES;
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      return false;
    }
  }

  private static void deleteAbandoned(Path folder, Instant now) {
    for (var entry : requireNonNullElse(folder.toFile().listFiles(), new File[0])) {
      try {
        if (Instant.ofEpochMilli(entry.lastModified()).plus(ABANDONED_AFTER).isBefore(now)) {
          Disk.deleteTree(entry.toPath());
        }
      } catch (IOException e) {
        // It is in use after all, or another process was quicker.
      }
    }
  }
}
