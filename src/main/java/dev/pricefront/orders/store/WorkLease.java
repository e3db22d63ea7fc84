package dev.pricefront.orders.store;

import dev.pricefront.storage.Row;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;

/** Takes work from a table that several instances share. */
public final class WorkLease {
  /** Longer than one piece of work takes. If its instance dies, another takes it up after this. */
  private static final Duration LEASE = Duration.ofSeconds(30);

  private WorkLease() {}

  /** The condition for one gateway's rows in one mode. A gateway's name is a constant of ours. */
  public static String of(String gateway, boolean livemode) {
    return "gateway = '" + gateway + "' AND livemode = " + Row.flag(livemode);
  }

  /** The row that has waited longest, pushed into the future so that no one else takes it too. */
  public static <T> Optional<T> claim(
      Handle handle,
      String table,
      String column,
      String condition,
      Instant now,
      Function<Row, T> reader) {
    var whose = condition + " AND ";
    record Candidate<T>(String id, long dueAt, T value) {}
    while (true) {
      var next =
          handle
              .select(
                  "SELECT * FROM "
                      + table
                      + " WHERE "
                      + whose
                      + column
                      + " <= ? ORDER BY "
                      + column
                      + " LIMIT 1",
                  now.toEpochMilli())
              .map(
                  Row.to(
                      row ->
                          new Candidate<>(row.text("id"), row.number(column), reader.apply(row))))
              .findOne();
      var take =
          "UPDATE "
              + table
              + " SET "
              + column
              + " = ? WHERE "
              + whose
              + "id = ? AND "
              + column
              + " = ?";
      if (next.isEmpty()
          || handle.execute(
                  take, now.plus(LEASE).toEpochMilli(), next.get().id(), next.get().dueAt())
              > 0) {
        return next.map(Candidate::value);
      }
    }
  }
}
