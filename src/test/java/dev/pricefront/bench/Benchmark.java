package dev.pricefront.bench;

import static dev.pricefront.bench.Report.say;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** {@code bin/bench}: runs the named parts against the packaged jar. Not a test. */
public final class Benchmark {
  private static final String QUICK = "quick";

  private Benchmark() {}

  public static void main(String[] args) {
    var parts = parts();
    var chosen =
        args.length == 0
            ? parts.keySet().stream().filter(name -> !name.equals(QUICK)).toList()
            : List.of(args);
    if (!parts.keySet().containsAll(chosen)) {
      System.err.println("The parts are " + String.join(", ", parts.keySet()) + ".");
      System.exit(2);
    }
    for (var name : chosen) {
      say("== %s", name);
      parts.get(name).run();
    }
    System.exit(0);
  }

  private static Map<String, Runnable> parts() {
    var parts = new LinkedHashMap<String, Runnable>();
    parts.put(
        QUICK,
        () -> {
          SpeedTable.measure(Effort.QUICK);
          StartupTimes.measure(Effort.QUICK);
        });
    parts.put("speed", () -> SpeedTable.measure(Effort.FULL));
    parts.put("examples", () -> SpeedTable.measureExamples(Effort.FULL));
    parts.put("start", () -> StartupTimes.measure(Effort.FULL));
    parts.put("flood", () -> Flood.measure(Effort.FULL));
    parts.put("scale", () -> LargeSiteSpeed.measure(Effort.FULL));
    parts.put("outage", () -> Outage.measure(Effort.FULL));
    parts.put("history", () -> LongHistory.measure(Effort.FULL));
    parts.put("memory", MemoryUse::measure);
    parts.put("orders", () -> grownShops(false));
    parts.put("orders-postgres", () -> grownShops(true));
    return parts;
  }

  private static void grownShops(boolean postgres) {
    Stream.of(System.getProperty("orders", "20000,200000").split(",", -1))
        .forEach(size -> GrownShop.measure(Integer.parseInt(size), postgres));
  }
}
