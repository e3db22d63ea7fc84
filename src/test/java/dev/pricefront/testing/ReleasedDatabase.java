package dev.pricefront.testing;

import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.flywaydb.core.Flyway;
import org.jdbi.v3.core.Jdbi;

/** Turns a stopped site's SQLite database into what the first release would have stored. */
public final class ReleasedDatabase {
  private ReleasedDatabase() {}

  /** {@code changes}: SQL to run on it before the site is started again. */
  public static void revert(TestSite site, String... changes) {
    site.stop();
    var current = site.folder().resolve("data/pricefront.db");
    var released = site.folder().resolve("released.db");
    Flyway.configure()
        .dataSource("jdbc:sqlite:" + released, "", "")
        .locations("classpath:db/common", "classpath:db/sqlite")
        .target("4")
        .load()
        .migrate();
    Jdbi.create("jdbc:sqlite:" + released)
        .useHandle(
            handle -> {
              handle.execute("ATTACH ? AS newer", current.toString());
              for (var table :
                  List.of("orders", "payments", "reversals", "ledger", "ledger_values", "outbox")) {
                var columns =
                    String.join(
                        ", ",
                        handle
                            .select("SELECT name FROM pragma_table_info(?, 'main')", table)
                            .mapTo(String.class)
                            .list());
                handle.execute(
                    "INSERT INTO main.%s SELECT %s FROM newer.%1$s".formatted(table, columns));
              }
              handle.execute("DETACH newer");
              handle.execute("UPDATE orders SET ask_at = NULL");
              List.of(changes).forEach(handle::execute);
            });
    Io.run(() -> Files.move(released, current, StandardCopyOption.REPLACE_EXISTING));
  }
}
