package dev.pricefront.testing;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The JVM options that a Procfile starts the site with. */
public final class Procfile {
  public static final Path OWN = Path.of("Procfile");

  private Procfile() {}

  /** Paths in them are made absolute, as the tests run the jar in another folder. */
  public static List<String> options(Path procfile) {
    var target = procfile.toAbsolutePath().resolveSibling("target");
    return Stream.of(Io.get(() -> Files.readString(procfile)).split("\\s+", 0))
        .filter(word -> word.matches("-[XD].*"))
        .map(option -> option.replace("=target/", "=" + target + "/"))
        .toList();
  }
}
