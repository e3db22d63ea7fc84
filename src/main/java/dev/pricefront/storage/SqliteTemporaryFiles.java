package dev.pricefront.storage;

import java.nio.file.Path;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;

/** SQLite spills a large sort into a file under /tmp, whatever {@code java.io.tmpdir} says. */
public final class SqliteTemporaryFiles {
  private SqliteTemporaryFiles() {}

  /** The setting applies to the whole process, so call this before any database is open. */
  public static void keepIn(Path folder) {
    var pragma = "PRAGMA temp_store_directory = '" + folder.toString().replace("'", "''") + "'";
    try {
      Jdbi.create("jdbc:sqlite::memory:").useHandle(handle -> handle.execute(pragma));
    } catch (JdbiException e) {
      // Ignored: a site on PostgreSQL needs no SQLite, and any other gets the error when it opens
      // its file.
    }
  }
}
