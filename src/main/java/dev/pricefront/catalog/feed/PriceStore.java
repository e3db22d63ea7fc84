package dev.pricefront.catalog.feed;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pricefront.catalog.PriceList;
import dev.pricefront.plumbing.Backoff;
import dev.pricefront.plumbing.Disk;
import dev.pricefront.plumbing.Json;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.StorageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The last good prices of one account and mode. They are kept twice: in a file, for when the
 * database is down, and in the database, for a host whose disk is wiped.
 */
public final class PriceStore {
  private static final Logger log = LoggerFactory.getLogger(PriceStore.class);

  private final Path file;
  private final Database database;
  private final String account;
  private final Backoff attempts;
  private final AtomicReference<@Nullable PriceList> uncopied = new AtomicReference<>();

  /** {@code account}: a fingerprint of the key. */
  public PriceStore(Path folder, Database database, String account, Clock clock) {
    this.file = folder.resolve("catalog-" + account + ".json");
    this.database = database;
    this.account = account;
    this.attempts = new Backoff(clock);
  }

  /**
   * Writes the file now. {@link #copyToDatabase} follows, so that publishing never waits for it.
   */
  void save(PriceList prices) {
    uncopied.set(prices);
    try {
      Disk.replace(file, Json.write(SavedPrices.of(prices)).getBytes(UTF_8));
    } catch (IOException e) {
      log.warn("The prices cannot be saved to {}: {}", file, Disk.reason(e));
    }
  }

  /** Does nothing unless there are new prices. An instance with older ones overwrites nothing. */
  public void copyToDatabase() {
    var prices = uncopied.get();
    if (prices == null || !attempts.tryNow()) {
      return;
    }
    database.change(
        handle ->
            handle
                .createUpdate(
                    """
                INSERT INTO saved_catalogs (account, prices, fetched_at)
                VALUES (:account, :prices, :fetchedAt) ON CONFLICT (account) DO UPDATE
                SET prices = excluded.prices, fetched_at = excluded.fetched_at
                WHERE saved_catalogs.fetched_at <= excluded.fetched_at""")
                .bind("account", account)
                .bind("prices", Json.write(SavedPrices.of(prices)))
                .bind("fetchedAt", prices.fetchedAt().toEpochMilli())
                .execute());
    uncopied.compareAndSet(prices, null);
    attempts.reset();
  }

  /** The copies that can be read. */
  List<PriceList> load() {
    return Stream.concat(fromFile().stream(), fromDatabase().stream()).toList();
  }

  private Optional<PriceList> fromFile() {
    try {
      return read(Files.readAllBytes(file), file.toString());
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private Optional<PriceList> fromDatabase() {
    try {
      return database
          .query(
              h ->
                  h.select("SELECT prices FROM saved_catalogs WHERE account = ?", account)
                      .mapTo(String.class)
                      .findOne())
          .flatMap(json -> read(json.getBytes(UTF_8), "The database's copy of the prices"));
    } catch (StorageException e) {
      log.warn("The saved prices cannot be read. {}", e.getMessage());
      return Optional.empty();
    }
  }

  private static Optional<PriceList> read(byte[] json, String source) {
    try {
      return Optional.of(Json.read(json, SavedPrices.class).toList());
    } catch (IOException | RuntimeException e) {
      log.warn("{} is damaged and will be written again.", source);
      return Optional.empty();
    }
  }
}
