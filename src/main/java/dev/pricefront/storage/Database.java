package dev.pricefront.storage;

import static java.util.Objects.requireNonNullElse;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.pricefront.plumbing.Disk;
import dev.pricefront.plumbing.Fault;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;

/**
 * The site's records. It connects and migrates when first used, and lets only so many callers wait,
 * so that pages are served whether the database is down at the start or hangs later.
 */
public final class Database implements AutoCloseable {
  private static final int MAX_CALLERS = 48;

  private final DatabaseUrl url;
  private final HikariDataSource pool = new HikariDataSource();
  private final Jdbi jdbi = Jdbi.create(pool);
  private final Semaphore callers = new Semaphore(MAX_CALLERS);
  private final ReentrantLock migrating = new ReentrantLock();
  private volatile boolean migrated;
  private volatile boolean reachable = true;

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

  /** Whether the last attempt to use it worked. */
  public boolean isReachable() {
    return reachable;
  }

  /** Outside a transaction. Throws {@link StorageException}, as {@link #transaction} does. */
  @CanIgnoreReturnValue
  public <T> T query(Function<Handle, T> work) {
    if (!callers.tryAcquire()) {
      throw new StorageException("too many calls are waiting for it.");
    }
    try {
      migrate();
      T result = jdbi.withHandle(work::apply);
      reachable = true;
      return result;
    } catch (JdbiException | FlywayException e) {
      reachable = false;
      throw new StorageException(reason(e));
    } finally {
      callers.release();
    }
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
                () -> new Fault("The records are in PostgreSQL. Back it up with pg_dump."));
    if (Files.notExists(file) || Files.exists(target)) {
      throw new Fault(
          Files.exists(target)
              ? target + " exists. Name another file."
              : "There is no database at " + file + " yet.");
    }
    if (!Files.isDirectory(target.toAbsolutePath().resolveSibling("."))) {
      throw new Fault("The folder for " + target + " does not exist. Make it first.");
    }
    query(handle -> handle.execute("VACUUM INTO ?", target.toString()));
  }

  /** SQLite's write-ahead log would otherwise keep what was just erased. */
  public void forgetDeleted() {
    if (url.file().isPresent()) {
      query(handle -> handle.select("PRAGMA wal_checkpoint(TRUNCATE)").mapToMap().list());
    }
  }

  private void migrate() {
    if (migrated) {
      return;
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
      if (!migrated) {
        createFolder();
        Flyway.configure()
            .dataSource(pool)
            .locations("classpath:db/common", "classpath:db/" + url.dialect())
            .defaultSchema(url.schema().orElse(null))
            // The database may hold another program's tables.
            .baselineOnMigrate(true)
            .baselineVersion("0")
            .load()
            .migrate();
        migrated = true;
      }
    } finally {
      migrating.unlock();
    }
  }

  private void createFolder() {
    var folder = url.file().map(Path::getParent).orElse(null);
    try {
      if (folder != null) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw new StorageException(folder + " (DATA_DIR) cannot be made: " + Disk.reason(e) + ".");
    }
  }

  /**
   * The driver's own words. Jdbi's would repeat the statement's values, and with them buyers'
   * details.
   */
  private static String reason(Throwable failure) {
    var cause = failure;
    for (var next = failure; next != null; next = next.getCause()) {
      cause = next instanceof SQLException ? next : cause;
    }
    var text = cause instanceof JdbiException ? null : cause.getMessage();
    return requireNonNullElse(text, cause.getClass().getSimpleName())
        .strip()
        .lines()
        .findFirst()
        .orElse("");
  }

  @Override
  public void close() {
    pool.close();
  }
}
