package dev.pricefront.app;

import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.Threads;
import dev.pricefront.storage.Database;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Connects to the database and migrates it on another thread, while the site is compiled. */
final class DatabaseStartup implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(DatabaseStartup.class);

  private final boolean isSqlite;
  private final CompletableFuture<Void> ready;

  DatabaseStartup(Database database) {
    isSqlite = database.url().file().isPresent();
    ready =
        CompletableFuture.runAsync(
            database::ping, task -> Threads.named("migrations").newThread(task).start());
  }

  /**
   * A SQLite file that cannot be used stops the start. PostgreSQL may come back by itself, so its
   * failure is only logged.
   */
  void await() {
    try {
      ready.join();
    } catch (CompletionException e) {
      var failure =
          e.getCause() instanceof OperatorException known
              ? known
              : new OperatorException("The database cannot be prepared.", e);
      if (isSqlite) {
        throw failure;
      }
      log.error("{} Pages are served without it.", failure.getMessage());
    }
  }

  /** Lets a migration finish before a failed start closes the database. */
  @Override
  public void close() {
    ready.exceptionally(failure -> null).join();
  }
}
