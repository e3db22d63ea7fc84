package dev.pricefront.storage;

import dev.pricefront.plumbing.OperatorException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jdbi.v3.core.Handle;

/** Copies a SQLite database into another, whole or not at all. */
public final class DatabaseCopier {
  private static final int BATCH = 2_000;

  private DatabaseCopier() {}

  /** Returns the number of rows in each table. The target may have tables, but no orders. */
  public static Map<String, Long> copy(Database from, Database to) {
    // The source's write lock is held throughout, so that nothing is added behind the copy's back.
    return from.transaction(
        source ->
            to.transaction(
                target -> {
                  if (count(target, "orders") > 0) {
                    throw new OperatorException(
                        "The database in DATABASE_URL already has orders, so nothing was moved. Use an empty one.");
                  }
                  if (count(target, "site_versions") > 0) {
                    throw new OperatorException(
                        "The database in DATABASE_URL already has published edits, so nothing was moved. Use an empty one.");
                  }
                  // In the order made, which is one that foreign keys accept.
                  var tables =
                      source
                          .select(
                              "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'flyway%' ORDER BY rowid")
                          .mapTo(String.class)
                          .list();
                  for (var i = tables.size() - 1; i >= 0; i--) {
                    target.execute("DELETE FROM " + tables.get(i));
                  }
                  var counts = new LinkedHashMap<String, Long>();
                  for (var table : tables) {
                    // Triggers fill the tables of totals as the ledger is copied.
                    target.execute("DELETE FROM " + table);
                    copy(source, target, table);
                    counts.put(table, count(target, table));
                  }
                  return counts;
                }));
  }

  private static void copy(Handle source, Handle target, String table) {
    var columns =
        source.select("SELECT name FROM pragma_table_info(?)", table).mapTo(String.class).list();
    var marks = String.join(", ", Collections.nCopies(columns.size(), "?"));
    var batch =
        target.prepareBatch(
            "INSERT INTO "
                + table
                + " ("
                + String.join(", ", columns)
                + ") VALUES ("
                + marks
                + ")");
    source
        .select("SELECT * FROM " + table)
        .mapToMap()
        .forEach(
            row -> {
              for (var i = 0; i < columns.size(); i++) {
                var value = row.get(columns.get(i));
                batch.bind(i, value instanceof Number number ? (Object) number.longValue() : value);
              }
              if (batch.add().size() == BATCH) {
                batch.execute();
              }
            });
    batch.execute();
  }

  private static long count(Handle handle, String table) {
    return handle.select("SELECT count(*) FROM " + table).mapTo(Long.class).one();
  }
}
