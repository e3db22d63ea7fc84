package dev.pricefront.orders.events;

import dev.pricefront.storage.Database;
import dev.pricefront.storage.Row;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** The SQL of the rounds table, which lets one instance run a periodic job for all of them. */
final class PeriodicJobStore {
  private static final Duration INTERVAL = Duration.ofMinutes(15);

  private final Database database;

  private record Schedule(Instant dueAt, Instant doneAt) {}

  PeriodicJobStore(Database database) {
    this.database = database;
  }

  /** If the job is due and this instance gets it, returns when it last succeeded. */
  Optional<Instant> claim(String name, Instant now) {
    var next = now.plus(INTERVAL).toEpochMilli();
    return database.query(
        handle -> {
          var found =
              handle
                  .createQuery("SELECT due_at, done_at FROM rounds WHERE name = :name")
                  .bind("name", name)
                  .map(Row.to(row -> new Schedule(row.time("due_at"), row.time("done_at"))))
                  .findOne();
          if (found.isEmpty()) {
            handle
                .createUpdate(
"""
INSERT INTO rounds (name, due_at, done_at) VALUES (:name, :next, :now)
ON CONFLICT DO NOTHING""")
                .bind("name", name)
                .bind("next", next)
                .bind("now", now.toEpochMilli())
                .execute();
            return Optional.empty();
          }
          var schedule = found.get();
          if (now.isBefore(schedule.dueAt())) {
            return Optional.empty();
          }
          var changed =
              handle
                  .createUpdate(
                      "UPDATE rounds SET due_at = :next WHERE name = :name AND due_at = :dueAt")
                  .bind("next", next)
                  .bind("name", name)
                  .bind("dueAt", schedule.dueAt().toEpochMilli())
                  .execute();
          return changed == 1 ? Optional.of(schedule.doneAt()) : Optional.empty();
        });
  }

  void markDone(String name, Instant startedAt) {
    database.change(
        handle ->
            handle
                .createUpdate("UPDATE rounds SET done_at = :at WHERE name = :name")
                .bind("at", startedAt.toEpochMilli())
                .bind("name", name)
                .execute());
  }
}
