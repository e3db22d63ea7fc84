package dev.pricefront.storage;

import static java.util.Objects.requireNonNull;

import dev.pricefront.plumbing.Disk;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.RandomIds;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;

/**
 * Makes, checks and copies the SQLite file. SQLite takes an empty file for a new database, which
 * would hide a failed copy or restore. So a file gets its name only once it is whole, and an empty
 * one is refused.
 */
final class SqliteFile {
  private static final int SMALLEST_PAGE_BYTES = 512;
  private static final String RESTORE =
      "To restore it, stop the site, move the file away with any -wal and -shm files beside it, and copy a backup to its place.";

  private SqliteFile() {}

  /** Fails at once with the cause, where the pool would go on trying for a long time. */
  static void prepare(Path file, DatabaseUrl url) {
    var folder = requireNonNull(file.toAbsolutePath().getParent());
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new StorageException(folder + " (DATA_DIR) cannot be made: " + Disk.reason(e) + ".");
    }
    try {
      if (Files.notExists(file) && !Files.isSymbolicLink(file)) {
        create(file);
      }
      // The file is not opened, because closing it would drop this process's locks on it.
      if (Files.isRegularFile(file) && Files.size(file) < SMALLEST_PAGE_BYTES) {
        throw new StorageException(Files.size(file) == 0 ? empty(file) : damaged(file));
      }
    } catch (IOException e) {
      throw new StorageException(
          "%s cannot be written: %s. Check the permissions and free space of %s (DATA_DIR)."
              .formatted(file, Disk.reason(e), folder));
    }
    Jdbi.create(url.jdbc(), url.properties()).open().close();
  }

  private static void create(Path file) throws IOException {
    var draft = draftBeside(file);
    try {
      // Setting the journal mode writes the header.
      var url = DatabaseUrl.sqlite(draft);
      Jdbi.create(url.jdbc(), url.properties()).open().close();
      if (Files.notExists(file)) {
        // The log of a database that was removed must not be replayed into this one.
        deleteLogs(file);
        Files.move(draft, file);
      }
    } catch (FileAlreadyExistsException e) {
      // Another process made it first.
    } finally {
      discard(draft);
    }
  }

  /** Leaves no file unless the copy is whole. */
  static void copy(Handle source, Path target) {
    var draft = draftBeside(target);
    try {
      try {
        source.execute("VACUUM INTO ?", draft.toString());
        Files.move(draft, target);
      } finally {
        discard(draft);
      }
    } catch (IOException e) {
      throw notCopied(target, Disk.reason(e));
    } catch (JdbiException e) {
      throw notCopied(target, DatabaseFailure.words(DatabaseFailure.driverException(e)));
    }
  }

  static String damaged(Path file) {
    return file + " is damaged, or is not a SQLite database. " + RESTORE;
  }

  private static String empty(Path file) {
    return file
        + " is empty (0 bytes), as a failed copy leaves it. "
        + RESTORE
        + " To start a new shop with no orders, delete it.";
  }

  private static OperatorException notCopied(Path target, String reason) {
    return new OperatorException(
        "No backup was written to %s: %s. Check that its folder can be written and has enough free space."
            .formatted(target, reason));
  }

  private static Path draftBeside(Path file) {
    return file.resolveSibling(RandomIds.random(".draft-"));
  }

  private static void discard(Path draft) throws IOException {
    if (Files.exists(draft)) {
      deleteLogs(draft);
      Files.delete(draft);
    }
  }

  private static void deleteLogs(Path file) throws IOException {
    for (var suffix : List.of("-journal", "-wal", "-shm")) {
      Files.deleteIfExists(Path.of(file + suffix));
    }
  }
}
