package dev.pricefront.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.plumbing.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Assumptions;

/** Third parties' data, which may not be committed. Tests that need it are skipped without it. */
public final class Reference {
  private static final Path ROOT =
      Path.of(System.getenv().getOrDefault("PRICEFRONT_REFERENCE", "../shared/reference"));

  private Reference() {}

  /**
   * A check that does nothing without the file needs a test of its own that calls {@link #file}.
   */
  public static Optional<Path> find(String name) {
    return Optional.of(ROOT.resolve(name).toAbsolutePath()).filter(Files::exists);
  }

  @CanIgnoreReturnValue
  public static Path file(String name) {
    Assumptions.assumeTrue(find(name).isPresent(), "No reference file " + name);
    return find(name).get();
  }

  public static JsonNode json(Path file) {
    return Json.parse(Io.get(() -> Files.readString(file))).orElseThrow();
  }
}
