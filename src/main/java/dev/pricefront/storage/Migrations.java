package dev.pricefront.storage;

import static java.util.stream.Collectors.toSet;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.ResourceProvider;
import org.flywaydb.core.api.resource.LoadableResource;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.StatementException;
import org.jspecify.annotations.Nullable;

/**
 * Brings the schema up to date. Flyway is slow to load, so it runs only if its history table
 * differs from the scripts in this jar.
 */
final class Migrations {
  private final DatabaseUrl url;
  private final List<MigrationScript> scripts;

  Migrations(DatabaseUrl url) {
    this.url = url;
    this.scripts = scripts(url.dialect());
  }

  /** Add each new script here. The list saves a search through the whole jar. */
  static List<MigrationScript> scripts(String dialect) {
    return Stream.of(
            "common/V1__rates.sql",
            "common/V2__orders.sql",
            dialect + "/V3__append_only_ledger.sql",
            "common/V4__quotes.sql",
            "common/V5__modes.sql",
            "common/V6__subscriptions.sql",
            "common/V7__ledger_totals.sql",
            dialect + "/V8__keep_ledger_totals.sql",
            "common/V9__saved_catalogs.sql",
            "common/V10__lines.sql",
            "common/V11__campaigns.sql",
            dialect + "/V11_1__keep_campaign_totals.sql",
            "common/V12__editor.sql")
        .map(path -> new MigrationScript("db/" + path))
        .toList();
  }

  /** Whether exactly these scripts, with these checksums, have been applied without a failure. */
  boolean areApplied(Jdbi jdbi) {
    var expected =
        scripts.stream().map(script -> Map.entry(script.getFilename(), script.checksum()));
    try (var handle = jdbi.open()) {
      return handle
          .select(
              """
              SELECT script, CASE WHEN success THEN checksum END AS checksum
              FROM flyway_schema_history WHERE type NOT IN ('BASELINE', 'SCHEMA')""")
          .map((row, context) -> Map.entry(row.getString("script"), row.getInt("checksum")))
          .set()
          .equals(expected.collect(toSet()));
    } catch (StatementException e) {
      // A new database has no history table. Flyway reports any other cause.
      return false;
    }
  }

  void apply(DataSource database) {
    Flyway.configure()
        .dataSource(database)
        .resourceProvider(new Scripts())
        .javaMigrationClassProvider(List::of)
        .placeholders(url.placeholders())
        .defaultSchema(url.schema().orElse(null))
        // The database may hold another program's tables.
        .baselineOnMigrate(true)
        .baselineVersion("0")
        .load()
        .migrate();
  }

  private final class Scripts implements ResourceProvider {
    /** Flyway asks by name only for a script's own settings file, and no script has one. */
    @Override
    public @Nullable LoadableResource getResource(String name) {
      return null;
    }

    @Override
    public Collection<LoadableResource> getResources(String prefix, String[] suffixes) {
      return scripts.stream()
          .filter(script -> script.getFilename().startsWith(prefix))
          .filter(script -> Stream.of(suffixes).anyMatch(script.getFilename()::endsWith))
          .map(LoadableResource.class::cast)
          .toList();
    }
  }
}
