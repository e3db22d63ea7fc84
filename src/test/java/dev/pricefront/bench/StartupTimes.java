package dev.pricefront.bench;

import static dev.pricefront.bench.Report.say;

import dev.pricefront.testing.TestSite;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The time to the first page and the time of {@code check}, beside a release if one is named. */
final class StartupTimes {
  private record Contestant(Build build, TestSite site) {}

  private StartupTimes() {}

  static void measure(Effort effort) {
    try (var example = ExampleSite.create();
        var released = Build.release().map(ExampleSite::writtenBy).orElse(null)) {
      var site = example.site();
      var contestants = new ArrayList<Contestant>();
      contestants.add(new Contestant(Build.CURRENT, site));
      contestants.add(new Contestant(Build.CURRENT.withoutArchive(site.folder()), site));
      Build.release().ifPresent(build -> contestants.add(new Contestant(build, released.site())));
      compare("Start to first page", contestants, effort, StartupTimes::secondsToFirstPage);
      compare("check", contestants, effort, StartupTimes::secondsToCheck);
    }
  }

  /** The current build's median time to the first page, for each site. */
  static double[] medianStarts(Effort effort, TestSite... sites) {
    var contestants = Stream.of(sites).map(site -> new Contestant(Build.CURRENT, site)).toList();
    return medians(contestants, effort, StartupTimes::secondsToFirstPage);
  }

  /** The contestants take turns, so that a change in the machine's load affects all alike. */
  private static double[] medians(
      List<Contestant> contestants, Effort effort, ToDoubleFunction<Contestant> seconds) {
    var rounds =
        Stream.generate(() -> contestants.stream().mapToDouble(seconds).toArray())
            .limit(effort.rounds())
            .toList();
    return IntStream.range(0, contestants.size())
        .mapToDouble(i -> Load.median(rounds, round -> round[i]))
        .toArray();
  }

  private static void compare(
      String name,
      List<Contestant> contestants,
      Effort effort,
      ToDoubleFunction<Contestant> seconds) {
    var medians = medians(contestants, effort, seconds);
    var labels = List.of(name, "  with the jar alone");
    for (var i = 0; i < labels.size(); i++) {
      if (medians.length == labels.size()) {
        say("%-28s %.2f s (set BENCH_RELEASE to a jar to compare)", labels.get(i), medians[i]);
      } else {
        var release = medians[labels.size()];
        say(
            "%-28s %.2f s, %.2f x the release's %.2f s",
            labels.get(i), medians[i], medians[i] / release, release);
      }
    }
  }

  private static double secondsToFirstPage(Contestant contestant) {
    var began = System.nanoTime();
    var jar = contestant.build().serveFirstPage(contestant.site(), Map.of());
    var seconds = (System.nanoTime() - began) / 1e9;
    jar.close();
    return seconds;
  }

  private static double secondsToCheck(Contestant contestant) {
    var began = System.nanoTime();
    contestant.build().run(contestant.site(), "check");
    return (System.nanoTime() - began) / 1e9;
  }
}
