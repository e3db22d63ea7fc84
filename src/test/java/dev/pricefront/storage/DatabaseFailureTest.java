package dev.pricefront.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.testing.Daemon;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.Postgres;
import dev.pricefront.testing.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatabaseFailureTest {
  @TempDir Path folder;

  private Path file() {
    return folder.resolve("pricefront.db");
  }

  private Database sqlite() {
    return new Database(DatabaseUrl.sqlite(file()));
  }

  private static Database postgres(String url) {
    return new Database(DatabaseUrl.postgres(url, Optional.empty()));
  }

  private static int insert(Handle handle) {
    return handle.execute(
        "INSERT INTO quotes VALUES (?, ?, 0)", RandomIds.random(""), "x".repeat(20_000));
  }

  /** SQLite answers a write past this limit as it answers one to a full disk. */
  private static void fillDisk(Database database) {
    assertThatThrownBy(
            () ->
                database.query(
                    handle -> {
                      handle.select("PRAGMA max_page_count = 1").mapToMap().list();
                      try {
                        return insert(handle);
                      } finally {
                        handle.select("PRAGMA max_page_count = 1000000").mapToMap().list();
                      }
                    }))
        .isInstanceOf(StorageException.class)
        .hasMessageContaining("the disk is full");
  }

  @Test
  void aFullDiskStandsUntilAChangedRowIsCommitted() {
    try (var database = sqlite()) {
      fillDisk(database);

      database.ping();
      database.change(handle -> handle.execute("DELETE FROM quotes WHERE id = 'none'"));
      assertThatThrownBy(
              () ->
                  database.change(
                      handle -> {
                        database.query(DatabaseFailureTest::insert);
                        throw new OperatorException("rolled back");
                      }))
          .hasMessage("rolled back");
      assertThat(database.failure().orElseThrow()).contains("full", file().toString(), "DATA_DIR");

      database.query(DatabaseFailureTest::insert);
      assertThat(database.failure()).isEmpty();
    }
  }

  @Test
  void aProbeEndsAFailureAndLeavesNoRow() {
    try (var database = sqlite()) {
      database.probe();
      assertThat(file()).doesNotExist();
      fillDisk(database);

      database.probe();

      assertThat(database.failure()).isEmpty();
      int rows = database.query(h -> h.select("SELECT * FROM quotes").mapToMap().list().size());
      assertThat(rows).isZero();
    }
  }

  @Test
  void aConnectionThatStaysReadOnlyIsReplacedByTheProbe() {
    try (var database = sqlite()) {
      database.query(handle -> handle.execute("PRAGMA query_only = true"));
      assertThatThrownBy(() -> database.query(DatabaseFailureTest::insert))
          .hasMessageContaining(file() + " is read-only");

      database.probe();

      assertThat(database.failure()).isEmpty();
    }
  }

  @Test
  void aReadOnlyPostgresIsNamedUntilItTakesWritesAgain() {
    var name = Postgres.SERVER.newDatabase();
    var url = Daemon.postgresUrl(Postgres.SERVER.port(), name);
    var alter = "ALTER DATABASE " + name + " SET default_transaction_read_only = ";
    try (var owner = postgres(Postgres.url());
        var database = postgres(url)) {
      database.query(handle -> handle.execute("SET default_transaction_read_only = on"));
      owner.query(handle -> handle.execute(alter + "on"));
      assertThatThrownBy(() -> database.change(DatabaseFailureTest::insert))
          .isInstanceOf(StorageException.class);

      database.ping();
      database.probe();
      assertThat(database.isReachable()).isTrue();
      assertThat(database.failure().orElseThrow())
          .contains(name + " is read-only", "DATABASE_URL")
          .doesNotContain("s3cret");

      owner.query(handle -> handle.execute(alter + "off"));
      database.probe();
      assertThat(database.failure()).isEmpty();
    }
  }

  @Test
  void aPostgresThatIsOutOfSpaceIsNamed() {
    try (var database = postgres(Postgres.url())) {
      assertThatThrownBy(() -> database.query(h -> h.execute("DO 'BEGIN RAISE disk_full; END'")))
          .hasMessageContaining("Free some space");
      database.ping();
      assertThat(database.failure()).isPresent();

      database.change(DatabaseFailureTest::insert);
      assertThat(database.failure()).isEmpty();
    }
  }

  @Test
  void aLostConnectionStandsUntilAnyCallWorks() {
    try (var wire = new Wire(Postgres.SERVER.port());
        var database = postgres(Daemon.postgresUrl(wire.port(), Postgres.SERVER.newDatabase()))) {
      database.ping();
      wire.become(Wire.State.CUT);
      assertThatThrownBy(database::ping).isInstanceOf(StorageException.class);
      assertThat(database.failure().orElseThrow()).contains("gives no connection");

      wire.become(Wire.State.WHOLE);
      Io.until(
          "it is back",
          () -> {
            database.probe();
            return database.failure().isEmpty();
          });
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"SELECT nothing FROM nowhere", "INSERT INTO quotes VALUES ('a', NULL, 0)"})
  void oneStatementsErrorIsNoOutage(String sql) {
    try (var sqlite = sqlite();
        var postgres = postgres(Postgres.url())) {
      for (var database : new Database[] {sqlite, postgres}) {
        assertThatThrownBy(() -> database.change(handle -> handle.execute(sql)))
            .isInstanceOf(StorageException.class);
        assertThat(database.failure()).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 8192})
  void anEmptyOrDamagedFileIsRefusedAndLeftAlone(int bytes) throws IOException {
    Files.writeString(file(), "x".repeat(bytes));

    try (var database = sqlite()) {
      assertThatThrownBy(database::ping)
          .hasMessageContainingAll(
              file() + (bytes == 0 ? " is empty" : " is damaged"), "copy a backup to its place");
      assertThat(database.failure()).isPresent();
    }
    assertThat(file()).hasSize(bytes);
  }

  @Test
  void aFirstStartThatEndedBeforeItsMigrationsDoesNotStopTheNext() {
    SqliteFile.prepare(file(), DatabaseUrl.sqlite(file()));
    assertThat(file()).isNotEmptyFile();

    try (var database = sqlite()) {
      int inserted = database.query(DatabaseFailureTest::insert);
      assertThat(inserted).isOne();
    }
  }

  @Test
  void aBackupThatFailsHalfWayLeavesNoFile() throws IOException {
    var backups = Files.createDirectory(folder.resolve("backups"));
    int lastTable;
    try (var database = sqlite()) {
      var sql = "SELECT (rootpage - 1) * 4096 FROM sqlite_master WHERE name = 'quotes'";
      lastTable = database.query(handle -> handle.select(sql).mapTo(Integer.class).one());
    }
    var bytes = Files.readAllBytes(file());
    bytes[lastTable] = 0x7f; // No page is of this type.
    Files.write(file(), bytes);

    try (var database = sqlite()) {
      assertThatThrownBy(() -> database.copyTo(backups.resolve("copy.db")))
          .hasMessageContaining("No backup was written to " + backups.resolve("copy.db"));
    }
    assertThat(backups).isEmptyDirectory();
  }
}
