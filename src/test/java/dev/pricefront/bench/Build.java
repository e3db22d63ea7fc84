package dev.pricefront.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.app.jvm.TrainingRun;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.TestJar;
import dev.pricefront.testing.TestSite;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A packaged jar, and the Procfile whose flags it is served with. */
record Build(Path jar, Path procfile) {
  static final Build CURRENT = new Build(TestJar.PACKAGED, Path.of("Procfile"));
  private static final Pattern MALLOC_SETTING = Pattern.compile("(MALLOC\\w+)=(\\d+)");

  /** The jar that BENCH_RELEASE names, with its own Procfile if it lies in a checkout's target. */
  static Optional<Build> release() {
    return Optional.ofNullable(System.getenv("BENCH_RELEASE"))
        .filter(path -> !path.isEmpty())
        .map(
            path -> {
              var jar = Path.of(path).toAbsolutePath();
              var own = jar.resolveSibling("../Procfile");
              return new Build(jar, Files.exists(own) ? own : CURRENT.procfile);
            });
  }

  /** Returns once the site serves pages and has its exchange rates. */
  TestJar serve(TestSite site) {
    return serve(site, Map.of());
  }

  TestJar serve(TestSite site, Map<String, String> moreVariables) {
    var running = serveFirstPage(site, moreVariables);
    Io.until("there are rates", () -> running.visit("/health").open().json().has("rates"));
    return running;
  }

  TestJar serveFirstPage(TestSite site, Map<String, String> moreVariables, String... moreFlags) {
    var command = Io.get(() -> Files.readString(procfile));
    var flags =
        Stream.of(
                Stream.of(moreFlags),
                Stream.of(command.split("\\s+", 0)).filter(word -> word.matches("-[XD].*")),
                Stream.of(System.getProperty("flags", "-Dbench").split(" ", 0)))
            .flatMap(words -> words)
            .toList();
    var variables = new HashMap<>(site.variables());
    variables.putAll(moreVariables);
    MALLOC_SETTING
        .matcher(command)
        .results()
        .forEach(match -> variables.put(match.group(1), match.group(2)));
    var running = new TestJar(jar, site.folder(), variables, flags);
    assertThat(running.visit("/").open().status()).isEqualTo(200);
    return running;
  }

  /** Makes a class archive as {@code bin/run} does, and returns the flag that uses it. */
  String makeClassArchive(Path folder) {
    var archive = folder.resolve("classes.jsa");
    var training =
        new ProcessBuilder(
                System.getProperty("java.home") + "/bin/java",
                "-XX:TieredStopAtLevel=1",
                "-XX:ArchiveClassesAtExit=" + archive,
                "-cp",
                jar.toAbsolutePath().toString(),
                TrainingRun.class.getName())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    assertThat(Io.get(() -> training.start().waitFor())).isZero();
    return "-XX:SharedArchiveFile=" + archive;
  }

  /** Runs a command to its end as a user would, with no flags for the JVM. */
  void run(TestSite site, String... command) {
    try (var running = new TestJar(jar, site.folder(), site.variables(), List.of(), command)) {
      assertThat(running.exitStatus()).as(running.output()).isZero();
    }
  }
}
