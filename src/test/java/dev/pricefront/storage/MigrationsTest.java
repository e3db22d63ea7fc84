package dev.pricefront.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.flywaydb.core.Flyway;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MigrationsTest {
  private DatabaseUrl url;
  private Jdbi jdbi;

  @BeforeEach
  void nameTheFile(@TempDir Path folder) {
    url = DatabaseUrl.sqlite(folder.resolve("pricefront.db"));
    jdbi = Jdbi.create(url.jdbc(), url.properties());
  }

  @ParameterizedTest
  @ValueSource(strings = {"sqlite", "postgresql"})
  void everyScriptOnDiskIsListed(String dialect) throws IOException {
    var resources = Path.of("src/main/resources");
    try (var files = Files.walk(resources.resolve("db"))) {
      var onDisk =
          files
              .filter(f -> f.getParent().endsWith("common") || f.getParent().endsWith(dialect))
              .toList();

      assertThat(Migrations.scripts(dialect))
          .map(script -> resources.resolve(script.getAbsolutePath()))
          .containsExactlyInAnyOrderElementsOf(onDisk);
    }
  }

  @Test
  void aHistoryThatFlywayWroteByItselfIsRecognized() {
    migrateWithFlyway("latest");

    assertThat(new Migrations(url).areApplied(jdbi)).isTrue();
  }

  @Test
  void anOlderSchemaIsBroughtUpToDate() {
    migrateWithFlyway("4");
    assertThat(new Migrations(url).areApplied(jdbi)).isFalse();

    open();

    assertThat(new Migrations(url).areApplied(jdbi)).isTrue();
  }

  @Test
  void aDatabaseWithAnotherProgramsTablesIsMigratedOnce() {
    jdbi.useHandle(handle -> handle.execute("CREATE TABLE guests (name TEXT)"));
    assertThat(new Migrations(url).areApplied(jdbi)).isFalse();

    open();

    assertThat(new Migrations(url).areApplied(jdbi)).isTrue();
  }

  @Test
  void aChangedOrFailedMigrationIsStillRefused() {
    open();

    for (var change : List.of("checksum = -checksum", "success = NOT success")) {
      var toggle = "UPDATE flyway_schema_history SET " + change + " WHERE version = '9'";
      jdbi.useHandle(handle -> handle.execute(toggle));
      assertThatThrownBy(this::open).isInstanceOf(StorageException.class);
      jdbi.useHandle(handle -> handle.execute(toggle));
    }
  }

  private void open() {
    try (var database = new Database(url)) {
      database.ping();
    }
  }

  private void migrateWithFlyway(String version) {
    Flyway.configure()
        .dataSource(url.jdbc(), "", "")
        .locations("classpath:db/common", "classpath:db/sqlite")
        .placeholders(url.placeholders())
        .target(version)
        .load()
        .migrate();
  }
}
