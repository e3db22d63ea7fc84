package dev.pricefront.editor.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Comparator.comparing;

import dev.pricefront.editor.Author;
import dev.pricefront.editor.Change;
import dev.pricefront.editor.EditKey;
import dev.pricefront.editor.ItemMoves;
import dev.pricefront.editor.PublishedEdit;
import dev.pricefront.editor.PublishedEdits;
import dev.pricefront.editor.Role;
import dev.pricefront.editor.Version;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.plumbing.Json;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.Row;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;

/** The published edits, and the versions that made them. */
public record EditStore(Database database) {
  static Change change(Row row) {
    return new Change(
        EditKey.parse(row.text("edit_key")), row.text("value_before"), row.text("value_after"));
  }

  private static PublishedEdit edit(Row row) {
    var superseded = row.text("superseded");
    return new PublishedEdit(
        change(row),
        superseded.isEmpty() ? List.of() : List.of(superseded.split(" ", 0)),
        row.optionalTime("forget_at").orElse(null));
  }

  public int newestVersion() {
    return database.query(
        h ->
            h.select("SELECT coalesce(max(number), 0) FROM site_versions")
                .mapTo(Integer.class)
                .one());
  }

  /**
   * The number is read first. If a version is added meanwhile, the number is then too low, and the
   * edits are read again. {@code known}: uploads that need not be fetched.
   */
  public PublishedEdits load(Map<String, byte[]> known) {
    var version = newestVersion();
    var all =
        database
            .query(h -> h.select("SELECT * FROM site_edits").map(Row.to(EditStore::edit)).list())
            .stream()
            .sorted(comparing(edit -> edit.change().key()))
            .toList();
    var uploads = new HashMap<String, byte[]>();
    for (var fingerprint : UploadStore.usedBy(all)) {
      var held = known.get(fingerprint);
      uploads.put(fingerprint, held == null ? new UploadStore(database).get(fingerprint) : held);
    }
    return new PublishedEdits(version, all, uploads);
  }

  /**
   * Stores a version and takes {@code fromDraft} out of its author's draft, all or nothing. Returns
   * false if someone else has taken its number.
   *
   * @param inFiles gives a key's value in the files
   */
  public boolean publish(
      Version version, Function<EditKey, String> inFiles, List<Change> fromDraft) {
    return database.transaction(
        h -> {
          if (!insert(h, version)) {
            return false;
          }
          for (var change : version.changes()) {
            replace(h, new Change(change.key(), inFiles.apply(change.key()), change.after()));
          }
          UploadStore.keep(h, version.changes());
          var author = version.author().id();
          DraftStore.remove(h, author, fromDraft);
          DraftStore.follow(
              h,
              new ItemMoves(version.changes()),
              owner -> fromDraft.isEmpty() || !owner.equals(author));
          return true;
        });
  }

  /**
   * Stores the change as the edit at its key. That holds even if it restores the files' value,
   * because {@code pull} may have copied the earlier edit into the files.
   */
  private static void replace(Handle h, Change change) {
    var key = change.key().toString();
    var edit =
        h.select("SELECT * FROM site_edits WHERE edit_key = ?", key)
            .map(Row.to(EditStore::edit))
            .findOne()
            .map(old -> old.replacedBy(change))
            .orElse(new PublishedEdit(change, List.of(), null));
    h.execute("DELETE FROM site_edits WHERE edit_key = ?", key);
    // An upload that returns to the folder's own file needs no edit, and that file is not in the
    // database.
    if (change.key().kind() != EditKey.Kind.UPLOAD || !change.before().equals(change.after())) {
      h.execute(
          "INSERT INTO site_edits (edit_key, value_before, value_after, superseded) VALUES (?, ?, ?, ?)",
          key,
          change.before(),
          change.after(),
          String.join(" ", edit.superseded()));
    }
  }

  private static boolean insert(Handle h, Version version) {
    return h.createUpdate(
                """
                INSERT INTO site_versions (number, role, author, published_at, note, changes)
                VALUES (:number, :role, :author, :at, :note, :changes) ON CONFLICT DO NOTHING""")
            .bind("number", version.number())
            .bind("role", EnumNames.of(version.author().role()))
            .bind("author", version.author().name())
            .bind("at", version.at().toEpochMilli())
            .bind("note", version.note())
            .bind("changes", Json.write(version.changes()))
            .execute()
        == 1;
  }

  /**
   * Sets when these edits end, unless they have been changed again, and deletes those that have
   * ended.
   */
  void schedule(Map<Change, Instant> ends, Instant now) {
    database.change(
        h -> {
          ends.forEach(
              (edit, end) ->
                  h.execute(
                      "UPDATE site_edits SET forget_at = ? WHERE edit_key = ? AND value_after = ?",
                      end.toEpochMilli(),
                      edit.key().toString(),
                      edit.after()));
          h.execute("DELETE FROM site_edits WHERE forget_at <= ?", now.toEpochMilli());
        });
  }

  /** Up to {@code limit} of those below this number, newest first. */
  public List<Version> versionsBefore(int number, int limit) {
    return database.query(
        h ->
            h.select(
                    "SELECT * FROM site_versions WHERE number < ? ORDER BY number DESC LIMIT ?",
                    number,
                    limit)
                .map(Row.to(EditStore::version))
                .list());
  }

  /** The value at this version of each key that a later one changed. */
  public Map<EditKey, String> valuesAt(int number) {
    var values = new TreeMap<EditKey, String>();
    database.query(
        h -> {
          h.select("SELECT * FROM site_versions WHERE number > ? ORDER BY number", number)
              .map(Row.to(EditStore::version))
              .forEach(
                  later -> later.changes().forEach(c -> values.putIfAbsent(c.key(), c.before())));
          return true;
        });
    return values;
  }

  private static Version version(Row row) {
    try {
      return new Version(
          row.count("number"),
          new Author(row.word("role", Role.class), row.text("author")),
          row.time("published_at"),
          row.text("note"),
          List.of(Json.read(row.text("changes").getBytes(UTF_8), Change[].class)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
