package dev.pricefront.bench;

import dev.pricefront.testing.Daemon;
import dev.pricefront.testing.TestJar;
import java.time.Duration;
import java.util.stream.Stream;

/** A running server to put under load. */
record Server(String url, ProcessHandle process) {
  static Server of(TestJar jar) {
    return new Server(jar.url(), jar.process());
  }

  static Server of(Daemon daemon) {
    return new Server(daemon.url(), daemon.process());
  }

  /** User and system time so far, with that of child processes such as nginx's workers. */
  Duration cpuTime() {
    return Stream.concat(Stream.of(process), process.descendants())
        .map(each -> each.info().totalCpuDuration().orElseThrow())
        .reduce(Duration.ZERO, Duration::plus);
  }
}
