package dev.pricefront.editor.store;

import static java.util.Comparator.comparing;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.editor.Change;
import dev.pricefront.editor.EditKey;
import dev.pricefront.editor.ItemMoves;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.Row;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jdbi.v3.core.Handle;

/** Each author's unpublished changes, and the links that show them. An owner is an author's id. */
public record DraftStore(Database database, Clock clock) {
  public static final Duration LINK_LIFE = Duration.ofDays(7);

  /** Sorted by key. */
  public List<Change> changes(String owner) {
    return database.query(h -> changes(h, owner));
  }

  private static List<Change> changes(Handle h, String owner) {
    return h
        .select("SELECT * FROM draft_changes WHERE owner = ?", owner)
        .map(Row.to(EditStore::change))
        .list()
        .stream()
        .sorted(comparing(Change::key))
        .toList();
  }

  /**
   * Saves all the changes or none. Each one's {@code before} is what its author saw in the field.
   * Returns the keys at which the draft holds something else, as after typing in a second window.
   */
  public List<EditKey> save(String owner, List<Change> typed, Function<EditKey, String> published) {
    return database.transaction(
        h -> {
          var clashes = new ArrayList<EditKey>();
          for (var change : typed) {
            if (!upsert(h, owner, change)) {
              clashes.add(change.key());
            }
          }
          if (clashes.isEmpty()) {
            remove(
                h,
                owner,
                typed.stream().filter(c -> c.after().equals(published.apply(c.key()))).toList());
          } else {
            h.rollback();
          }
          return clashes;
        });
  }

  @CanIgnoreReturnValue
  private static boolean upsert(Handle h, String owner, Change change) {
    return h.createUpdate(
                """
                INSERT INTO draft_changes (owner, edit_key, value_before, value_after)
                VALUES (:owner, :key, :before, :after) ON CONFLICT (owner, edit_key)
                DO UPDATE SET value_after = :after
                WHERE draft_changes.value_after IN (:before, :after)""")
            .bind("owner", owner)
            .bind("key", change.key().toString())
            .bind("before", change.before())
            .bind("after", change.after())
            .execute()
        == 1;
  }

  /** Notes that the owner has seen this published value, and means to replace it. */
  public void rebase(String owner, EditKey key, String seen) {
    database.change(
        h ->
            h.execute(
                "UPDATE draft_changes SET value_before = ? WHERE owner = ? AND edit_key = ?",
                seen,
                owner,
                key.toString()));
  }

  public void discard(String owner, List<Change> changes) {
    database.change(h -> remove(h, owner, changes));
  }

  /** Leaves a key at which something newer has been typed since. */
  static void remove(Handle h, String owner, List<Change> changes) {
    for (var change : changes) {
      h.execute(
          "DELETE FROM draft_changes WHERE owner = ? AND edit_key = ? AND value_after = ?",
          owner,
          change.key().toString(),
          change.after());
    }
  }

  /**
   * Keeps each change with its item when someone else publishes a new order. If two of a draft's
   * changes would meet at one key, it is left as it is, and its author is asked about them.
   */
  static void follow(Handle h, ItemMoves moves, Predicate<String> owners) {
    if (moves.isEmpty()) {
      return;
    }
    var all = h.select("SELECT DISTINCT owner FROM draft_changes").mapTo(String.class).list();
    for (var owner : all.stream().filter(owners).toList()) {
      var held = changes(h, owner);
      var moving = held.stream().filter(c -> !moves.targetOf(c.key()).equals(c.key())).toList();
      if (held.stream().map(c -> moves.targetOf(c.key())).distinct().count() == held.size()) {
        remove(h, owner, moving);
        moving.forEach(
            c -> upsert(h, owner, new Change(moves.targetOf(c.key()), c.before(), c.after())));
      }
    }
  }

  /** Returns the link's token, of which only a hash is stored. */
  public String createLink(String owner) {
    var token = RandomIds.random("") + RandomIds.random("");
    database.change(
        h -> {
          h.execute("DELETE FROM draft_links WHERE expires_at <= ?", clock.millis());
          h.execute(
              "INSERT INTO draft_links (token_hash, owner, expires_at) VALUES (?, ?, ?)",
              Digests.name("", token),
              owner,
              clock.instant().plus(LINK_LIFE).toEpochMilli());
        });
    return token;
  }

  public Optional<String> ownerOfLink(String token) {
    return database.query(
        h ->
            h.select(
                    "SELECT owner FROM draft_links WHERE token_hash = ? AND expires_at > ?",
                    Digests.name("", token),
                    clock.millis())
                .mapTo(String.class)
                .findOne());
  }

  public void endLinks(String owner) {
    database.change(h -> h.execute("DELETE FROM draft_links WHERE owner = ?", owner));
  }
}
