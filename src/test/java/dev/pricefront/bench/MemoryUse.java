package dev.pricefront.bench;

import static dev.pricefront.bench.Report.say;

import dev.pricefront.bench.Visitors.LocatedBy;
import java.util.List;

/** Resident memory, minute by minute, under loads of cached and uncached pages in turn. */
final class MemoryUse {
  private MemoryUse() {}

  static void measure() {
    try (var example = ExampleSite.create();
        var jar = Build.CURRENT.serve(example.site())) {
      var folder = example.site().folder();
      var scripts =
          List.of(
              Visitors.script(folder, Visitors.CACHED_PAGE, LocatedBy.ADDRESS),
              Visitors.script(folder, Visitors.CACHED_PAGE, LocatedBy.HEADER),
              Visitors.script(folder, Visitors.UNCACHED_PAGE, LocatedBy.HEADER));
      for (var minute = 0; minute < Integer.getInteger("minutes", 10); minute++) {
        var load = Load.run(Server.of(jar), scripts.get(minute % scripts.size()), 60);
        say("Minute %d: %d MB resident; %s", minute + 1, jar.residentMegabytes(), load);
      }
    }
  }
}
