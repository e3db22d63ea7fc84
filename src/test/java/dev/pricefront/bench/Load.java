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

/** What wrk measured, and the server's CPU time for each request. */
record Load(double perSecond, double cpuMicros, double p99Millis, double bytesEach, long errors) {
  private static final int USUAL_CONNECTIONS = 32;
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

  /**
   * First with only two connections, which leaves the JIT compiler a core to work on. Then with the
   * usual number, which takes other branches and has some code compiled again.
   */
  static void warmUp(Server server, Path script, int seconds) {
    run(server, script, Math.max(1, seconds / 2), 2);
    run(server, script, Math.max(1, seconds / 2));
  }

  static Load run(Server server, Path script, int seconds) {
    return run(server, script, seconds, USUAL_CONNECTIONS);
  }

  static Load run(Server server, Path script, int seconds, int connections) {
    var wrk =
        new ProcessBuilder(
                Daemon.find("wrk"),
                "-t1",
                "-c" + connections,
                "-d" + seconds + "s",
                "-s",
                script.toString(),
                server.url())
            .redirectErrorStream(true);
    var cpuBefore = server.cpuTime();
    var output = Io.get(() -> new String(wrk.start().getInputStream().readAllBytes(), UTF_8));
    var cpuMicros = server.cpuTime().minus(cpuBefore).toNanos() / 1e3;
    var figures =
        Stream.of(output.substring(output.indexOf("RESULT") + 6).strip().split("\\s+", 0))
            .mapToDouble(Double::parseDouble)
            .toArray();
    var requests = figures[0];
    return new Load(
        requests / figures[1] * 1e6,
        cpuMicros / requests,
        figures[2] / 1000,
        figures[3] / requests,
        (long) figures[4]);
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
                    median(own, Load::cpuMicros),
                    median(own, Load::p99Millis),
                    median(own, Load::bytesEach),
                    own.stream().mapToLong(Load::errors).sum()))
        .toList();
  }

  static <T> double median(List<T> runs, ToDoubleFunction<T> figure) {
    return runs.stream().mapToDouble(figure).sorted().toArray()[runs.size() / 2];
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%,.0f/s, %.1f us of CPU each, p99 %.2f ms, %,.0f bytes each, %d errors",
        perSecond,
        cpuMicros,
        p99Millis,
        bytesEach,
        errors);
  }
}
