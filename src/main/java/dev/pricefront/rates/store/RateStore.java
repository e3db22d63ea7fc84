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
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jdbi.v3.core.Handle;

/** The SQL that writes rate tables, and reads the newest. */
public final class RateStore {
  private static final String INSERT_RATE =
      "INSERT INTO rates VALUES (?, ?, ?, ?, ?) ON CONFLICT (table_id, currency) DO UPDATE SET rate = excluded.rate";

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
            handle.execute(
                "UPDATE rate_tables SET checked_at = ? WHERE id = ?", at, last.get().id());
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
                .select("SELECT * FROM held_rates ORDER BY currency")
                .map(
                    Row.to(
                        row ->
                            new HeldRate(
                                row.currency("currency"),
                                row.currency("base"),
                                entry(row, ""),
                                row.text("reason"))))
                .list());
  }

  public void replaceHeld(List<HeldRate> held) {
    database.change(
        handle -> {
          handle.execute("DELETE FROM held_rates");
          for (var rate : held) {
            handle.execute(
                "INSERT INTO held_rates VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING",
                rate.currency().getCurrencyCode(),
                rate.base().getCurrencyCode(),
                rate.entry().date().toString(),
                rate.entry().value().toPlainString(),
                rate.entry().source(),
                rate.reason());
          }
        });
  }

  static RateTable.Entry entry(Row row, String prefix) {
    return new RateTable.Entry(
        row.decimal(prefix + "rate"), row.day(prefix + "day"), row.text(prefix + "source"));
  }

  private static Optional<Stored> latest(Handle handle) {
    return handle
        .select("SELECT * FROM rate_tables WHERE imported = 0 ORDER BY checked_at DESC LIMIT 1")
        .map(
            Row.to(
                row ->
                    new Stored(
                        row.text("id"),
                        new RateTable(row.currency("base"), Map.of(), row.time("checked_at")))))
        .findOne()
        .map(
            head -> {
              var entries =
                  handle
                      .select("SELECT * FROM rates WHERE table_id = ?", head.id())
                      .map(Row.to(row -> Map.entry(row.currency("currency"), entry(row, ""))))
                      .collect(toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));
              return new Stored(
                  head.id(), new RateTable(head.table().base(), entries, head.table().checkedAt()));
            });
  }

  private static void insert(Handle handle, Map<String, RateTable> tables, boolean imported) {
    var heads =
        handle.prepareBatch(
            "INSERT INTO rate_tables VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING");
    var rates = handle.prepareBatch(INSERT_RATE);
    tables.forEach(
        (id, table) -> {
          var at = table.checkedAt().toEpochMilli();
          heads.add(id, table.base().getCurrencyCode(), imported ? 1 : 0, at, at);
          table
              .entries()
              .forEach(
                  (currency, e) ->
                      rates.add(
                          id,
                          currency.getCurrencyCode(),
                          e.date().toString(),
                          e.value().toPlainString(),
                          e.source()));
        });
    heads.execute();
    rates.execute();
  }
}
