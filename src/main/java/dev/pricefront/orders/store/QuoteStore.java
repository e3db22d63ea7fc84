package dev.pricefront.orders.store;

import dev.pricefront.orders.Quote;
import dev.pricefront.storage.Database;
import java.time.Instant;
import java.util.Optional;

/** The SQL of the quotes table. */
public final class QuoteStore {
  private final Database database;

  public QuoteStore(Database database) {
    this.database = database;
  }

  public void add(Quote quote) {
    database.change(
        handle ->
            handle
                .createUpdate(
                    "INSERT INTO quotes (id, quote, expires_at) VALUES (:id, :quote, :expiresAt)")
                .bind("id", quote.id())
                .bind("quote", StoredQuote.write(quote))
                .bind("expiresAt", quote.expiresAt().toEpochMilli())
                .execute());
  }

  public Optional<Quote> find(String id) {
    return database
        .query(
            handle ->
                handle
                    .createQuery("SELECT quote FROM quotes WHERE id = :id")
                    .bind("id", id)
                    .mapTo(String.class)
                    .findOne())
        .map(StoredQuote::read);
  }

  public void deleteExpiredBefore(Instant cutoff) {
    database.change(
        handle ->
            handle
                .createUpdate("DELETE FROM quotes WHERE expires_at < :cutoff")
                .bind("cutoff", cutoff.toEpochMilli())
                .execute());
  }
}
