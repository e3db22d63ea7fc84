package dev.pricefront.rates.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toUnmodifiableMap;

import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.rates.model.HeldRate;
import dev.pricefront.rates.model.RateTable;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.Row;
import dev.pricefront.storage.SharedState;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.SqlStatement;

/** The SQL that writes rate tables, and reads the newest. */
public final class RateStore {

  private static final String SHARED = "rates";

  private final Database database;
  private final SharedState sharedState;

  private record Stored(String id, RateTable table) {}

  public RateStore(Database database, SharedState sharedState) {
    this.database = database;
    this.sharedState = sharedState;
  }

  /** The table that an instance last gave to the others. */
  public Optional<RateTable> shared() {
    try {
      var json = sharedState.read(SHARED);
      return json.isEmpty()
          ? Optional.empty()
          : Optional.of(Json.read(json.get().getBytes(UTF_8), RateTable.class));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  public Optional<RateTable> latest() {
    // Merely looking makes no database file.
    var absent = database.url().file().filter(Files::notExists).isPresent();
    return absent ? Optional.empty() : database.query(RateStore::latest).map(Stored::table);
  }

  /** A table equal to the newest is not stored again: that one is marked as checked. */
  public void save(RateTable table) {
    sharedState.write(SHARED, Json.write(table));
    database.change(
        handle -> {
          var last = latest(handle);
          // Strictly later, so that "newest" is never a tie.
          var at =
              Math.max(
                  table.checkedAt().toEpochMilli(),
                  last.map(s -> s.table().checkedAt().toEpochMilli() + 1).orElse(0L));
          if (last.filter(stored -> stored.table().entries().equals(table.entries())).isPresent()) {
            handle
                .createUpdate("UPDATE rate_tables SET checked_at = :at WHERE id = :id")
                .bind("at", at)
                .bind("id", last.get().id())
                .execute();
          } else {
            insert(
                handle,
                Map.of(
                    RandomIds.random("rt_"),
                    new RateTable(table.base(), table.entries(), Instant.ofEpochMilli(at))),
                false);
          }
        });
  }

  /** A day has one id, so importing it again replaces it. */
  public void saveImported(List<RateTable> tables) {
    var byId =
        tables.stream()
            .collect(
                toMap(table -> "ecb_" + table.date(), table -> table, (a, b) -> b, TreeMap::new));
    database.change(handle -> insert(handle, byId, true));
  }

  public List<HeldRate> held() {
    return database.query(
        handle ->
            handle
                .createQuery("SELECT * FROM held_rates ORDER BY currency")
                .map(Row.to(RateStore::heldRate))
                .list());
  }

  public void replaceHeld(List<HeldRate> held) {
    database.change(
        handle -> {
          handle.execute("DELETE FROM held_rates");
          for (var rate : held) {
            bindEntry(
                    handle.createUpdate(
"""
INSERT INTO held_rates (currency, base, day, rate, source, reason)
VALUES (:currency, :base, :day, :rate, :source, :reason) ON CONFLICT DO NOTHING"""),
                    rate.currency(),
                    rate.entry())
                .bind("base", rate.base().getCurrencyCode())
                .bind("reason", rate.reason())
                .execute();
          }
        });
  }

  static RateTable.Entry entry(Row row, String prefix) {
    return new RateTable.Entry(
        row.decimal(prefix + "rate"), row.day(prefix + "day"), row.text(prefix + "source"));
  }

  private static Optional<Stored> latest(Handle handle) {
    record Head(String id, Currency base, Instant checkedAt) {}
    return handle
        .createQuery(
            "SELECT * FROM rate_tables WHERE imported = 0 ORDER BY checked_at DESC LIMIT 1")
        .map(Row.to(row -> new Head(row.text("id"), row.currency("base"), row.time("checked_at"))))
        .findOne()
        .map(
            head ->
                new Stored(
                    head.id(),
                    new RateTable(head.base(), entries(handle, head.id()), head.checkedAt())));
  }

  private static void insert(Handle handle, Map<String, RateTable> tables, boolean imported) {
    var heads =
        handle.prepareBatch(
"""
INSERT INTO rate_tables (id, base, imported, fetched_at, checked_at)
VALUES (:id, :base, :imported, :at, :at) ON CONFLICT DO NOTHING""");
    var rates =
        handle.prepareBatch(
"""
INSERT INTO rates (table_id, currency, day, rate, source)
VALUES (:table, :currency, :day, :rate, :source)
ON CONFLICT (table_id, currency) DO UPDATE SET rate = excluded.rate""");
    tables.forEach(
        (id, table) -> {
          heads
              .bind("id", id)
              .bind("base", table.base().getCurrencyCode())
              .bind("imported", Row.flag(imported))
              .bind("at", table.checkedAt().toEpochMilli())
              .add();
          table
              .entries()
              .forEach(
                  (currency, entry) -> bindEntry(rates, currency, entry).bind("table", id).add());
        });
    heads.execute();
    rates.execute();
  }

  private static Map<Currency, RateTable.Entry> entries(Handle handle, String tableId) {
    return handle
        .createQuery("SELECT * FROM rates WHERE table_id = :id")
        .bind("id", tableId)
        .map(Row.to(row -> Map.entry(row.currency("currency"), entry(row, ""))))
        .collect(toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  private static HeldRate heldRate(Row row) {
    return new HeldRate(
        row.currency("currency"), row.currency("base"), entry(row, ""), row.text("reason"));
  }

  private static <S extends SqlStatement<S>> S bindEntry(
      S statement, Currency currency, RateTable.Entry entry) {
    return statement
        .bind("currency", currency.getCurrencyCode())
        .bind("day", entry.date().toString())
        .bind("rate", entry.value().toPlainString())
        .bind("source", entry.source());
  }
}
