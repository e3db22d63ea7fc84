package dev.pricefront.editor.store;

import dev.pricefront.editor.Change;
import dev.pricefront.editor.EditKey;
import dev.pricefront.editor.PublishedEdit;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.storage.Database;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import org.jdbi.v3.core.Handle;

/** The content of uploaded files, by fingerprint. */
public record UploadStore(Database database) {
  /** Time enough for a draft to name a file that has just been stored. */
  private static final Duration GRACE = Duration.ofMinutes(10);

  /** It also clears out files that were never published, and that no draft names any longer. */
  public void put(byte[] content, Instant now) {
    database.change(
        h -> {
          h.execute(
              "DELETE FROM site_uploads WHERE published = 0 AND stored_at < ? AND fingerprint NOT IN"
                  + " (SELECT value_after FROM draft_changes WHERE edit_key LIKE 'upload/%')",
              now.minus(GRACE).toEpochMilli());
          h.execute(
              "INSERT INTO site_uploads (fingerprint, content, stored_at, published) VALUES (?, ?, ?, 0)"
                  + " ON CONFLICT (fingerprint) DO UPDATE SET stored_at = excluded.stored_at",
              Digests.fingerprint(content),
              Base64.getEncoder().encodeToString(content),
              now.toEpochMilli());
        });
  }

  public byte[] get(String fingerprint) {
    return database
        .query(
            h ->
                h.select("SELECT content FROM site_uploads WHERE fingerprint = ?", fingerprint)
                    .mapTo(String.class)
                    .findOne())
        .map(Base64.getDecoder()::decode)
        .orElseThrow(() -> new OperatorException("An uploaded file is missing. Upload it again."));
  }

  /** Keeps the files of a version for good. */
  static void keep(Handle h, List<Change> changes) {
    for (var change : changes) {
      if (change.key().kind() == EditKey.Kind.UPLOAD) {
        h.execute(
            "UPDATE site_uploads SET published = 1 WHERE fingerprint IN (?, ?)",
            change.before(),
            change.after());
      }
    }
  }

  static List<String> usedBy(List<PublishedEdit> edits) {
    return edits.stream()
        .map(PublishedEdit::change)
        .filter(change -> change.key().kind() == EditKey.Kind.UPLOAD && !change.after().isEmpty())
        .map(Change::after)
        .toList();
  }
}
