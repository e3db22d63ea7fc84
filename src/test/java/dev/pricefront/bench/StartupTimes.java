package dev.pricefront.bench;

import static dev.pricefront.bench.Report.say;
import static java.util.stream.Collectors.toMap;

import dev.pricefront.testing.TestSite;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The time to the first page and the time of {@code check}, beside a release if one is named. */
final class StartupTimes {
  private StartupTimes() {}

  static void measure(Effort effort) {
    var builds = Stream.concat(Stream.of(Build.CURRENT), Build.release().stream()).toList();
    var examples = builds.stream().collect(toMap(build -> build, ExampleSite::writtenBy));
    try {
      compare(
          "Start to first page",
          builds,
          effort,
          build -> secondsToFirstPage(build, examples.get(build).site()));
      var archive = Build.CURRENT.makeClassArchive(examples.get(Build.CURRENT).site().folder());
      compare(
          "The same, with an archive",
          builds,
          effort,
          build -> {
            var site = examples.get(build).site();
            return build.equals(Build.CURRENT)
                ? secondsToFirstPage(build, site, archive)
                : secondsToFirstPage(build, site);
          });
      compare("check", builds, effort, build -> secondsToCheck(build, examples.get(build).site()));
    } finally {
      examples.values().forEach(ExampleSite::close);
    }
  }

  /** The builds take turns, so that a change in the machine's load affects both alike. */
  private static void compare(
      String name, List<Build> builds, Effort effort, ToDoubleFunction<Build> seconds) {
    var rounds =
        Stream.generate(() -> builds.stream().mapToDouble(seconds).toArray())
            .limit(effort.rounds())
            .toList();
    var medians =
        IntStream.range(0, builds.size())
            .mapToDouble(i -> Load.median(rounds, round -> round[i]))
            .toArray();
    if (medians.length == 1) {
      say("%-28s %.2f s (set BENCH_RELEASE to a jar to compare)", name, medians[0]);
    } else {
      say(
          "%-28s %.2f s, %.2f x the release's %.2f s",
          name, medians[0], medians[0] / medians[1], medians[1]);
    }
  }

  private static double secondsToFirstPage(Build build, TestSite site, String... flags) {
    var began = System.nanoTime();
    var jar = build.serveFirstPage(site, Map.of(), flags);
    var seconds = (System.nanoTime() - began) / 1e9;
    jar.close();
    return seconds;
  }

  private static double secondsToCheck(Build build, TestSite site) {
    var began = System.nanoTime();
    build.run(site, "check");
    return (System.nanoTime() - began) / 1e9;
  }
}
