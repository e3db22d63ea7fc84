package dev.pricefront.web.editor;

import dev.pricefront.editor.Change;
import dev.pricefront.editor.EditKey;
import dev.pricefront.editor.SiteValues;
import dev.pricefront.editor.store.DraftStore;
import dev.pricefront.editor.store.UploadStore;
import dev.pricefront.editor.uploads.UploadCheck;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.web.http.HttpError;
import java.time.Clock;
import java.util.List;
import java.util.stream.Stream;

/** Adds a picture or a font to a draft. */
record UploadApi(Drafts drafts, DraftStore store, UploadStore uploads, Clock clock) {
  /** {@code file}: its name below static. */
  private record Uploaded(String file, List<Change> draft) {}

  void addTo(EditorRouter editor) {
    editor.post("uploads", this::upload);
  }

  private Uploaded upload(EditorRequest request) {
    var content = request.exchange().body(UploadCheck.MAX_MB << 20);
    var extension = UploadCheck.extensionOf(content);
    var fingerprint = Digests.fingerprint(content);
    var files = drafts.files(request.owner());
    var total =
        files.ownBelow("static/uploads").values().stream().mapToLong(bytes -> bytes.length).sum();
    if (total + content.length > UploadCheck.MAX_TOTAL_MB << 20) {
      throw new HttpError(
          413,
          "Uploads may come to " + UploadCheck.MAX_TOTAL_MB + " MB together. Remove some first.");
    }
    var values = new SiteValues(files);
    var stem = UploadCheck.stemOf(request.exchange().query("name").orElse(""));
    // A file is never replaced, since another page or an earlier version may show it.
    var key =
        Stream.iterate(1, n -> n + 1)
            .map(
                n ->
                    new EditKey(
                        EditKey.Kind.UPLOAD, stem + (n == 1 ? "" : "-" + n) + "." + extension))
            .filter(free -> values.get(free).isEmpty() || values.get(free).equals(fingerprint))
            .findFirst()
            .orElseThrow();
    uploads.put(content, clock.instant());
    var unused =
        store.save(
            request.owner(),
            List.of(new Change(key, values.get(key), fingerprint)),
            drafts.published()::get);
    return new Uploaded("uploads/" + key.name(), store.changes(request.owner()));
  }
}
