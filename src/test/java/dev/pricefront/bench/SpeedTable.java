package dev.pricefront.bench;

import static dev.pricefront.bench.Report.say;

import dev.pricefront.bench.Visitors.LocatedBy;
import dev.pricefront.site.files.SiteScaffold;
import dev.pricefront.testing.TestJar;
import dev.pricefront.testing.TestSite;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Each kind of request, beside nginx sending the same bytes. */
record SpeedTable(TestSite site, Effort effort) {
  static void measure(Effort effort) {
    try (var example = ExampleSite.create()) {
      new SpeedTable(example.site(), effort).print();
    }
  }

  /** The rows that depend on the price list, for each of the other examples. */
  static void measureExamples(Effort effort) {
    for (var name :
        System.getProperty("examples", String.join(",", SiteScaffold.EXAMPLES)).split(",", -1)) {
      try (var example = ExampleSite.writtenBy(Build.CURRENT, "--example", name);
          var jar = Build.CURRENT.serve(example.site())) {
        var table = new SpeedTable(example.site(), effort);
        say("-- %s", name);
        printHead(jar);
        table.row("Cached page", jar, Visitors.CACHED_PAGE, LocatedBy.HEADER);
        table.row("New ref and seat count", jar, Visitors.UNCACHED_PAGE, LocatedBy.HEADER);
        table.row("/api/pricing", jar, "/api/pricing", LocatedBy.HEADER);
      }
    }
  }

  private static void printHead(TestJar jar) {
    say("First visit: %,d bytes of HTML, CSS and JavaScript, compressed", firstVisitBytes(jar));
    say(
        "%-28s %7s %9s %9s %8s %8s %8s %8s %7s %6s",
        "", "x nginx", "jar/s", "nginx/s", "CPU us", "nginx", "p99 ms", "nginx", "bytes", "errors");
  }

  private void print() {
    try (var jar = Build.CURRENT.serve(site)) {
      printHead(jar);
      row("Cached page", jar, Visitors.CACHED_PAGE, LocatedBy.HEADER);
      if (!effort.equals(Effort.QUICK)) {
        row("Cached page, by IP lookup", jar, Visitors.CACHED_PAGE, LocatedBy.ADDRESS);
        row("Tagged, new click id", jar, Visitors.TAGGED_PAGE, LocatedBy.HEADER);
      }
      row("New ref and seat count", jar, Visitors.UNCACHED_PAGE, LocatedBy.HEADER);
      row("Converter, new amount", jar, "/converter?amount={n}", LocatedBy.HEADER);
      row("/api/pricing", jar, "/api/pricing", LocatedBy.HEADER);
    }
    try (var jar = Build.CURRENT.serve(site, Map.of("LOG_FORMAT", "json"))) {
      row("Cached page, JSON logs", jar, Visitors.CACHED_PAGE, LocatedBy.HEADER);
    }
  }

  private void row(String name, TestJar running, String target, LocatedBy locatedBy) {
    var script = Visitors.script(site.folder(), target, locatedBy);
    var jar = Server.of(running);
    // Filling the mirror sends other headers than wrk does, which after the warm-up would undo it.
    try (var mirror = NginxMirror.of(jar.url() + Visitors.sample(target))) {
      // A page that is rendered each time runs far more code, which takes longer to compile.
      Load.warmUp(jar, script, effort.warmUpSeconds() * (target.contains("{n}") ? 2 : 1));
      var nginx = Server.of(mirror);
      Load.warmUp(nginx, script, 1);
      var loads =
          Load.medians(
              effort.rounds(),
              List.of(
                  () -> Load.run(jar, script, effort.seconds()),
                  () -> Load.run(nginx, script, effort.seconds())));
      var ours = loads.get(0);
      var theirs = loads.get(1);
      say(
          "%-28s %7.2f %,9.0f %,9.0f %8.1f %8.1f %8.2f %8.2f %,7.0f %6d",
          name,
          ours.perSecond() / theirs.perSecond(),
          ours.perSecond(),
          theirs.perSecond(),
          ours.cpuMicros(),
          theirs.cpuMicros(),
          ours.p99Millis(),
          theirs.p99Millis(),
          ours.bytesEach(),
          ours.errors() + theirs.errors());
    }
  }

  private static int firstVisitBytes(TestJar jar) {
    var files =
        jar.visit("/").from("DE").open().html().select("script[src], link[rel=stylesheet]").stream()
            .map(tag -> tag.attr("src") + tag.attr("href"));
    return Stream.concat(Stream.of("/"), files)
        .mapToInt(path -> NginxMirror.gzipped(jar.visit(path)).length)
        .sum();
  }
}
