package dev.pricefront.bench;

import static dev.pricefront.bench.Report.say;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.TestSite;
import java.nio.file.Path;
import java.util.List;

/** A past day's rate, with twenty years of history and with ten times that. */
final class LongHistory {
  private LongHistory() {}

  static void measure(Effort effort) {
    try (var usual = TestSite.example();
        var large = TestSite.example()) {
      var usualScript = importDays(usual, 7_000);
      var largeScript = importDays(large, 70_000);
      try (var usualJar = Build.CURRENT.serve(usual);
          var largeJar = Build.CURRENT.serve(large)) {
        var usualServer = Server.of(usualJar);
        var largeServer = Server.of(largeJar);
        Load.warmUp(usualServer, usualScript, effort.warmUpSeconds());
        Load.warmUp(largeServer, largeScript, effort.warmUpSeconds());
        var loads =
            Load.medians(
                effort.rounds(),
                List.of(
                    () -> Load.run(usualServer, usualScript, effort.seconds()),
                    () -> Load.run(largeServer, largeScript, effort.seconds())));
        say(
            "A past day's rate, with ten times the history: %.2f x%n  usual:   %s%n  tenfold: %s",
            loads.get(1).perSecond() / loads.get(0).perSecond(), loads.get(0), loads.get(1));
      }
    }
  }

  /** Returns the script that asks about those days. */
  private static Path importDays(TestSite site, int days) {
    site.write("history.csv", Past.csv(days));
    var began = System.nanoTime();
    assertThat(site.run("rates", "import", "history.csv").status()).isZero();
    say("%,d days imported in %.1f s", days, (System.nanoTime() - began) / 1e9);
    return Past.script(site.folder(), days);
  }
}
