package dev.pricefront.bench;

import static dev.pricefront.bench.Report.say;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.bench.Visitors.LocatedBy;
import dev.pricefront.testing.Call;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** Cached pages and checkouts, alone and while many connections ask for uncached pages. */
record Flood(Server jar, Path cachedPages, Map<String, String> buyForm, Effort effort) {
  /** The first fits in the render queue, and the second overflows it. */
  private static final List<Integer> CONNECTIONS = List.of(400, 2_000);

  static void measure(Effort effort) {
    try (var example = ExampleSite.create();
        var running = Build.CURRENT.serve(example.site())) {
      var folder = example.site().folder();
      new Flood(
              Server.of(running),
              Visitors.script(folder, Visitors.CACHED_PAGE, LocatedBy.HEADER),
              running.visit("/").open().form("pro"),
              effort)
          .compare(Visitors.script(folder, Visitors.UNCACHED_PAGE, LocatedBy.HEADER));
    }
  }

  private void compare(Path uncachedPages) {
    Load.warmUp(jar, cachedPages, effort.warmUpSeconds());
    Load.warmUp(jar, uncachedPages, effort.warmUpSeconds());
    checkouts();
    say("With no flood");
    measureOthers();
    for (var connections : CONNECTIONS) {
      say("With %,d connections asking for uncached pages", connections);
      // The flood outlasts the two measurements made during it.
      var seconds = 2 * effort.seconds() + 2;
      var running =
          CompletableFuture.supplyAsync(() -> Load.run(jar, uncachedPages, seconds, connections));
      measureOthers();
      var flood = running.join();
      say("  flood:        %,.0f/s, %,d refused or timed out", flood.perSecond(), flood.errors());
    }
  }

  private void measureOthers() {
    var cached = Load.run(jar, cachedPages, effort.seconds());
    say(
        "  cached pages: %,.0f/s, p99 %.1f ms, %d errors",
        cached.perSecond(), cached.p99Millis(), cached.errors());
    var checkouts = checkouts();
    say(
        "  checkouts:    %d one after another, median %.0f ms, slowest %.0f ms, %d failed",
        checkouts.size(),
        Load.median(checkouts, Checkout::millis),
        Collections.max(checkouts.stream().map(Checkout::millis).toList()),
        checkouts.stream().filter(checkout -> checkout.status() != 303).count());
  }

  private record Checkout(int status, double millis) {}

  @CanIgnoreReturnValue
  private List<Checkout> checkouts() {
    var checkouts = new ArrayList<Checkout>();
    var end = System.nanoTime() + Duration.ofSeconds(effort.seconds()).toNanos();
    for (var began = System.nanoTime(); began - end < 0; began = System.nanoTime()) {
      var status = new Call(jar.url() + "/checkout").post(buyForm).status();
      checkouts.add(new Checkout(status, (System.nanoTime() - began) / 1e6));
    }
    return checkouts;
  }
}
