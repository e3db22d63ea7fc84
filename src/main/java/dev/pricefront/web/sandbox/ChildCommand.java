package dev.pricefront.web.sandbox;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** How the child JVM is started: small, quick to start, and without the server's secrets. */
final class ChildCommand {
  private static final long MIN_HEAP_MB = 80;
  private static final long MAX_HEAP_MB = 256;

  /** Secrets, and the server's JVM options. A template may read any other variable. */
  static final Pattern WITHHELD =
      Pattern.compile(
          "(?i).*(SECRET|PASSWORD|_TOKEN|(?<!PUBLISHABLE|PUBLIC|SITE)_KEY).*|.*(DATABASE|POSTGRESQL|REDIS).*_URL|.*JAVA.*_OPTIONS");

  private ChildCommand() {}

  static ProcessBuilder of(Path java, Class<?> main, JobFolder folder) {
    var command = new ArrayList<String>();
    command.add(java.toString());
    command.addAll(
        List.of(
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-Xms32m",
            "-Xmx" + heapMegabytes() + "m",
            "-XX:MaxMetaspaceSize=96m",
            "-XX:MaxDirectMemorySize=16m",
            "-XX:ReservedCodeCacheSize=32m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            "-XX:-OmitStackTraceInFastThrow",
            "-XX:ErrorFile=" + folder.path().resolve("crash.log"),
            "-Dfile.encoding=UTF-8",
            "-Djava.io.tmpdir=" + folder.path()));
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.startsWith("-XX:SharedArchiveFile="))
        .forEach(command::add);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    var builder =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(folder.startLog().toFile());
    builder.environment().keySet().removeIf(WITHHELD.asMatchPredicate());
    // Without this, glibc keeps spare memory for each of the JVM's threads.
    builder.environment().put("MALLOC_ARENA_MAX", "2");
    return builder;
  }

  /** Half the server's heap, so a server that is given more for a large site can also check it. */
  private static long heapMegabytes() {
    var half = (Runtime.getRuntime().maxMemory() >> 20) / 2;
    return Math.max(MIN_HEAP_MB, Math.min(MAX_HEAP_MB, half));
  }
}
