package dev.pricefront.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.testing.Daemon;
import dev.pricefront.testing.Io;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What wrk measured, over 32 connections. */
record Load(double perSecond, double p99Millis, double bytesEach, long errors) {
  private static final String REPORT =
      """
      function done(summary, latency)
        local e = summary.errors
        print("RESULT", summary.requests, summary.duration, latency:percentile(99), summary.bytes,
          e.connect + e.read + e.write + e.status + e.timeout)
      end
      """;

  /** Saves Lua that makes wrk's requests. */
  static Path script(Path folder, String requests) {
    return Io.get(
        () ->
            Files.writeString(
                folder.resolve(RandomIds.random("load") + ".lua"), requests + REPORT));
  }

  static Load run(String url, Path script, int seconds) {
    var wrk =
        new ProcessBuilder(
                Daemon.find("wrk"),
                "-t1",
                "-c32",
                "-d" + seconds + "s",
                "-s",
                script.toString(),
                url)
            .redirectErrorStream(true);
    var output = Io.get(() -> new String(wrk.start().getInputStream().readAllBytes(), UTF_8));
    var n =
        Stream.of(output.substring(output.indexOf("RESULT") + 6).strip().split("\\s+", 0))
            .mapToDouble(Double::parseDouble)
            .toArray();
    return new Load(n[0] / n[1] * 1e6, n[2] / 1000, n[3] / n[0], (long) n[4]);
  }

  /** Takes the contestants in turn, so that a change in the machine's load falls on all alike. */
  static List<Load> medians(int rounds, List<Supplier<Load>> contestants) {
    var runs =
        IntStream.range(0, rounds)
            .mapToObj(round -> contestants.stream().map(Supplier::get).toList())
            .toList();
    return IntStream.range(0, contestants.size())
        .mapToObj(i -> runs.stream().map(round -> round.get(i)).toList())
        .map(
            own ->
                new Load(
                    median(own, Load::perSecond),
                    median(own, Load::p99Millis),
                    median(own, Load::bytesEach),
                    own.stream().mapToLong(Load::errors).sum()))
        .toList();
  }

  private static double median(List<Load> runs, ToDoubleFunction<Load> figure) {
    return runs.stream().mapToDouble(figure).sorted().toArray()[runs.size() / 2];
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%,.0f/s, p99 %.2f ms, %,.0f bytes each, %d errors",
        perSecond,
        p99Millis,
        bytesEach,
        errors);
  }
}
