package dev.pricefront.editor.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pricefront.editor.PublishedEdit;
import dev.pricefront.editor.PublishedEdits;
import dev.pricefront.plumbing.Disk;
import dev.pricefront.plumbing.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A copy of the published edits on disk, for a start while the database is down. */
final class SavedEdits {
  private static final Logger log = LoggerFactory.getLogger(SavedEdits.class);
  private static final String INDEX = "edits.json";

  private final Path folder;

  private record Index(int version, List<PublishedEdit> edits) {}

  SavedEdits(Path dataFolder) {
    this.folder = dataFolder.resolve("edits");
  }

  /** Empty if there is no whole copy. */
  Optional<PublishedEdits> load() {
    if (Files.notExists(folder.resolve(INDEX))) {
      return Optional.empty();
    }
    try {
      var index = Json.read(Files.readAllBytes(folder.resolve(INDEX)), Index.class);
      var uploads = new HashMap<String, byte[]>();
      for (var fingerprint : UploadStore.usedBy(index.edits())) {
        uploads.put(fingerprint, Files.readAllBytes(folder.resolve(fingerprint)));
      }
      return Optional.of(new PublishedEdits(index.version(), index.edits(), uploads));
    } catch (IOException | RuntimeException e) {
      log.warn("{} is damaged and will be written again.", folder);
      return Optional.empty();
    }
  }

  void save(PublishedEdits edits) {
    try {
      for (var upload : edits.uploads().entrySet()) {
        if (Files.notExists(folder.resolve(upload.getKey()))) {
          Disk.replace(folder.resolve(upload.getKey()), upload.getValue());
        }
      }
      Disk.replace(
          folder.resolve(INDEX),
          Json.write(new Index(edits.version(), edits.all())).getBytes(UTF_8));
      try (var files = Files.newDirectoryStream(folder, "[0-9a-f]???????????????")) {
        for (var file : files) {
          if (!edits.uploads().containsKey(folder.relativize(file).toString())) {
            Files.deleteIfExists(file);
          }
        }
      }
    } catch (IOException e) {
      log.warn("The published edits cannot be saved to {}: {}", folder, Disk.reason(e));
    }
  }
}
