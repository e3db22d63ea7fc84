package dev.pricefront.release;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.plumbing.Json;
import dev.pricefront.testing.Io;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What one release stored, and what it answered from that. {@code bin/record-release} makes it. */
record Recording(Path folder) {
  /** Stands in the recorded {@code pricing.yml} for the address of the rate provider. */
  static final String PROVIDER_URL = "PROVIDER_URL";

  static List<Recording> all() {
    return Io.get(
        () -> {
          try (var versions = Files.list(Path.of("src/test/resources/releases"))) {
            return versions.sorted().map(Recording::new).toList();
          }
        });
  }

  /** The site folder, with the saved catalog in its {@code data/}. */
  Path site() {
    return folder.resolve("site");
  }

  Path dump(Engine engine) {
    return folder.resolve(engine + ".sql");
  }

  /** One JSON object a line: a {@code request}, and the {@code answer} to it. */
  Path answers() {
    return folder.resolve("answers.jsonl");
  }

  /** One JSON object a line: the {@code id} and {@code body} of a notification still to be sent. */
  Path notifications() {
    return folder.resolve("notifications.jsonl");
  }

  Path templateApi() {
    return folder.resolve("template-methods.txt");
  }

  static List<JsonNode> jsonLines(Path file) {
    return Io.get(() -> Files.readAllLines(file)).stream()
        .map(line -> Json.parse(line).orElseThrow())
        .toList();
  }

  @Override
  public String toString() {
    return "format " + folder.getFileName();
  }
}
