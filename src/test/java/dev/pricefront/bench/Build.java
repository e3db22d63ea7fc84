package dev.pricefront.bench;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.Io;
import dev.pricefront.testing.Procfile;
import dev.pricefront.testing.TestJar;
import dev.pricefront.testing.TestSite;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A packaged jar, and the Procfile whose flags it is served with. */
record Build(Path jar, Path procfile) {
  static final Build CURRENT = new Build(TestJar.PACKAGED, Procfile.OWN);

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

  TestJar serveFirstPage(TestSite site, Map<String, String> moreVariables) {
    var flags = new ArrayList<>(Procfile.options(procfile));
    flags.addAll(List.of(System.getProperty("flags", "-Dbench").split(" ", 0)));
    var variables = new HashMap<>(site.variables());
    variables.putAll(moreVariables);

    var running = new TestJar(jar, site.folder(), variables, flags);
    assertThat(running.visit("/").open().status()).isEqualTo(200);
    return running;
  }

  /** A copy of the jar with no class archive beside it, served with the memory flags alone. */
  Build withoutArchive(Path folder) {
    var flags =
        Procfile.options(procfile).stream()
            .filter(flag -> !flag.matches(".*(Archive|CompileThreshold).*"))
            .toList();
    return Io.get(
        () ->
            new Build(
                Files.copy(jar, folder.resolve("pricefront.jar")),
                Files.write(folder.resolve("Procfile"), flags)));
  }

  /** Runs a command to its end as a user would, with no flags for the JVM. */
  void run(TestSite site, String... command) {
    try (var running = new TestJar(jar, site.folder(), site.variables(), List.of(), command)) {
      assertThat(running.exitStatus()).as(running.output()).isZero();
    }
  }
}
