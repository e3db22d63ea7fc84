package dev.pricefront.web.sandbox;

import dev.pricefront.plumbing.Disk;
import dev.pricefront.plumbing.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/**
 * The temporary folder through which the two JVMs talk. They do not use the child's standard
 * output, because a template and the JVM itself can write to that.
 */
record JobFolder(Path path) {
  Path job() {
    return path.resolve("job.json");
  }

  Path result() {
    return path.resolve("result.json");
  }

  /** Holds the name of the template that is running, for when the child dies without a word. */
  Path running() {
    return path.resolve("running");
  }

  /** What the child printed before it was ready, which tells why it could not start. */
  Path startLog() {
    return path.resolve("start.log");
  }

  /** The parent finds the whole result or none. */
  void write(JobResult result) throws IOException {
    var draft = Files.writeString(path.resolve("result.draft"), Json.write(result));
    Files.move(draft, result(), StandardCopyOption.ATOMIC_MOVE);
  }

  void delete() {
    try {
      Disk.deleteTree(path);
    } catch (IOException | UncheckedIOException e) {
      // The other process was quicker, or the system clears it away with other temporary files.
    }
  }
}
