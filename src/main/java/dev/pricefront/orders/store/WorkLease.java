package dev.pricefront.orders.store;

import dev.pricefront.storage.Row;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;

/** Claims rows of a work queue that several instances share, so that only one works on each. */
public final class WorkLease {
  /** Longer than one piece of work takes. If its instance dies, another takes it up after this. */
  private static final Duration LEASE = Duration.ofSeconds(30);

  private final String dueColumn;
  private final String select;
  private final String update;

  private record Candidate<T>(String id, long dueAt, T value) {}

  /** All three are SQL, and must be constants. The condition may have named parameters. */
  public WorkLease(String table, String dueColumn, String condition) {
    this.dueColumn = dueColumn;
    this.select =
        "SELECT * FROM %1$s WHERE %3$s AND %2$s <= :now ORDER BY %2$s LIMIT 1"
            .formatted(table, dueColumn, condition);
    this.update =
        "UPDATE %1$s SET %2$s = :until WHERE %3$s AND id = :id AND %2$s = :dueAt"
            .formatted(table, dueColumn, condition);
  }

  /**
   * Takes the row that has waited longest, by moving its due time to the end of the lease.
   *
   * @param arguments the values of the condition's parameters
   */
  public <T> Optional<T> claim(
      Handle handle, Map<String, ?> arguments, Instant now, Function<Row, T> reader) {
    while (true) {
      var next =
          handle
              .createQuery(select)
              .bindMap(arguments)
              .bind("now", now.toEpochMilli())
              .map(
                  Row.to(
                      row ->
                          new Candidate<>(
                              row.text("id"), row.number(dueColumn), reader.apply(row))))
              .findOne();
      if (next.isEmpty()) {
        return Optional.empty();
      }
      var changed =
          handle
              .createUpdate(update)
              .bindMap(arguments)
              .bind("until", now.plus(LEASE).toEpochMilli())
              .bind("id", next.get().id())
              .bind("dueAt", next.get().dueAt())
              .execute();
      // If nothing changed, another instance took this row first.
      if (changed > 0) {
        return Optional.of(next.get().value());
      }
    }
  }
}
