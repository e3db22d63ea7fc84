package dev.pricefront.bench;

import static dev.pricefront.bench.Report.say;

import dev.pricefront.bench.Visitors.LocatedBy;
import dev.pricefront.testing.TestJar;
import dev.pricefront.testing.TestSite;
import java.util.List;

/** The start and the cached page of the example, and of a site ten times its size. */
final class LargeSiteSpeed {
  private LargeSiteSpeed() {}

  static void measure(Effort effort) {
    try (var example = ExampleSite.create();
        var large = LargeSite.beside(example.site())) {
      var starts = StartupTimes.medianStarts(effort, example.site(), large);
      say("Start to first page: example %.1f s, tenfold %.1f s", starts[0], starts[1]);
      compareCachedPages(example.site(), large, effort);
    }
  }

  private static void compareCachedPages(TestSite usual, TestSite large, Effort effort) {
    try (var usualJar = Build.CURRENT.serve(usual);
        var largeJar = Build.CURRENT.serve(large)) {
      var script = Visitors.script(large.folder(), Visitors.CACHED_PAGE, LocatedBy.HEADER);
      var servers = List.of(Server.of(usualJar), Server.of(largeJar));
      servers.forEach(server -> Load.warmUp(server, script, effort.warmUpSeconds()));
      var loads =
          Load.medians(
              effort.rounds(),
              List.of(
                  () -> Load.run(servers.get(0), script, effort.seconds()),
                  () -> Load.run(servers.get(1), script, effort.seconds())));
      print("Example", loads.get(0), usualJar);
      print("Tenfold", loads.get(1), largeJar);
    }
  }

  private static void print(String name, Load load, TestJar jar) {
    var nanosPerByte = 1e9 / load.perSecond() / load.bytesEach();
    say("%s: %s; %.2f ns a byte; %d MB", name, load, nanosPerByte, jar.residentMegabytes());
  }
}
