package dev.pricefront.storage;

import static java.util.stream.Collectors.joining;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.failsafe.Bulkhead;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.RandomIds;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.flywaydb.core.api.FlywayException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;

/**
 * The site's records. It connects and migrates when first used, and lets only so many callers wait,
 * so that pages are served whether the database is down at the start or hangs later.
 */
public final class Database implements AutoCloseable {
  private static final int MAX_CALLERS = 48;

  /** The probe writes more than an order does, so that a nearly full disk does not pass it. */
  private static final int PROBE_TOKENS = 4_000;

  private final DatabaseUrl url;
  private final HikariDataSource pool = new HikariDataSource();
  private final Bulkhead<Object> callers = Bulkhead.of(MAX_CALLERS);
  private final ReentrantLock migrating = new ReentrantLock();
  private final AtomicReference<@Nullable DatabaseFailure> writeFailure = new AtomicReference<>();
  private volatile @Nullable DatabaseFailure connectionFailure;

  /** Null until the schema is up to date. */
  private volatile @Nullable Jdbi jdbi;

  public Database(DatabaseUrl url) {
    this.url = url;
    var config = new HikariConfig();
    config.setPoolName("database");
    config.setJdbcUrl(url.jdbc());
    config.setDataSourceProperties(url.properties());
    config.setMaximumPoolSize(6);
    config.setMinimumIdle(1);
    config.setConnectionTimeout(url.file().isPresent() ? 15_000 : 3_000);
    config.setValidationTimeout(1_000);
    config.setInitializationFailTimeout(-1);
    config.copyStateTo(pool);
  }

  public DatabaseUrl url() {
    return url;
  }

  /** Whether it answered when last asked. It may still refuse writes: see {@link #failure}. */
  public boolean isReachable() {
    return connectionFailure == null;
  }

  /**
   * Why orders cannot be stored, and how to mend it. A connection failure is cleared by any call
   * that works, and a write failure by one that changes a row. An error in one statement does not
   * count.
   */
  public Optional<String> failure() {
    return Optional.ofNullable(connectionFailure)
        .or(() -> Optional.ofNullable(writeFailure.get()))
        .map(found -> StorageException.PREFIX + found.reason());
  }

  /**
   * During a {@link #failure}, tries a write that leaves nothing behind, so that the failure ends
   * without a buyer's help. Otherwise it does nothing. It throws no {@link StorageException}.
   */
  public void probe() {
    if (failure().isEmpty()) {
      return;
    }
    var refused = writeFailure.get();
    var connections = pool.getHikariPoolMXBean();
    if (refused != null
        && refused.kind() == DatabaseFailure.Kind.READ_ONLY
        && connections != null) {
      connections.softEvictConnections();
    }
    try {
      tryWrite();
    } catch (StorageException e) {
      // failure() has the cause.
    }
  }

  /** Writes as much as an order would, and leaves nothing behind. */
  public void tryWrite() {
    var id = RandomIds.random("probe_");
    var filler = Stream.generate(() -> RandomIds.random("")).limit(PROBE_TOKENS).collect(joining());
    change(
        handle -> {
          handle.execute("INSERT INTO quotes (id, quote, expires_at) VALUES (?, ?, 0)", id, filler);
          handle.execute("DELETE FROM quotes WHERE id = ?", id);
        });
  }

  /** Runs the work outside a transaction. Throws {@link StorageException} if it fails. */
  @CanIgnoreReturnValue
  public <T> T query(Function<Handle, T> work) {
    if (!callers.tryAcquirePermit()) {
      throw new StorageException("too many calls are waiting for it.");
    }
    try {
      T result = jdbi().withHandle(handle -> watchingForWrite(handle, work));
      connectionFailure = null;
      return result;
    } catch (JdbiException | FlywayException e) {
      var found = DatabaseFailure.of(e, url);
      switch (found.kind()) {
        case CONNECTION -> connectionFailure = found;
        case WRITE, READ_ONLY -> {
          writeFailure.set(found);
          connectionFailure = null;
        }
        case STATEMENT -> {}
      }
      throw new StorageException(found.reason());
    } finally {
      callers.releasePermit();
    }
  }

  /**
   * Clears a write failure once a row is changed. Work inside another call's transaction is not yet
   * committed, so only the outer call can clear it.
   */
  private <T> T watchingForWrite(Handle handle, Function<Handle, T> work) {
    var before = writeFailure.get();
    if (before == null || handle.isInTransaction()) {
      return work.apply(handle);
    }
    var changed = new ChangedRows();
    T result = work.apply(handle.setSqlLogger(changed));
    if (changed.any()) {
      writeFailure.compareAndSet(before, null);
    }
    return result;
  }

  /** On SQLite it takes the write lock at once; on PostgreSQL, lock the rows that you rely on. */
  @CanIgnoreReturnValue
  public <T> T transaction(Function<Handle, T> work) {
    return query(handle -> handle.inTransaction(work::apply));
  }

  public void change(Consumer<Handle> work) {
    transaction(
        handle -> {
          work.accept(handle);
          return true;
        });
  }

  public void ping() {
    query(handle -> handle.select("SELECT 1").mapTo(Integer.class).one());
  }

  /** A consistent copy of a SQLite database, which may be in use. */
  public void copyTo(Path target) {
    var file =
        url.file()
            .orElseThrow(
                () ->
                    new OperatorException(
                        "The records are in PostgreSQL. Back it up with pg_dump."));
    if (Files.notExists(file) || Files.exists(target)) {
      throw new OperatorException(
          Files.exists(target)
              ? target + " exists. Name another file."
              : "There is no database at " + file + " yet.");
    }
    if (!Files.isDirectory(target.toAbsolutePath().resolveSibling("."))) {
      throw new OperatorException("The folder for " + target + " does not exist. Make it first.");
    }
    query(
        handle -> {
          SqliteFile.copy(handle, target);
          return true;
        });
  }

  /** SQLite's write-ahead log would otherwise keep what was just erased. */
  public void forgetDeleted() {
    if (url.file().isPresent()) {
      query(handle -> handle.select("PRAGMA wal_checkpoint(TRUNCATE)").mapToMap().list());
    }
  }

  private Jdbi jdbi() {
    var ready = jdbi;
    if (ready != null) {
      return ready;
    }
    try {
      if (!migrating.tryLock(5, TimeUnit.SECONDS)) {
        throw new StorageException("it is still being prepared.");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new StorageException("the wait for it was interrupted.");
    }
    try {
      if (jdbi == null) {
        jdbi = connectAndMigrate();
      }
      return jdbi;
    } finally {
      migrating.unlock();
    }
  }

  private Jdbi connectAndMigrate() {
    url.file().ifPresent(this::prepare);
    var connected = Jdbi.create(pool);
    var migrations = new Migrations(url);
    if (!migrations.areApplied(connected)) {
      migrations.apply(pool);
    }
    return connected;
  }

  private void prepare(Path file) {
    try {
      SqliteFile.prepare(file, url);
    } catch (StorageException e) {
      connectionFailure = new DatabaseFailure(DatabaseFailure.Kind.CONNECTION, e.reason());
      throw e;
    }
  }

  @Override
  public void close() {
    pool.close();
  }
}
