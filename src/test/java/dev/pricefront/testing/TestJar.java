package dev.pricefront.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The packaged jar as a process of its own, in a folder outside the checkout. */
public final class TestJar implements AutoCloseable {
  public static final Path PACKAGED = Path.of("target/pricefront.jar");
  private static final Pattern PORT =
      Pattern.compile("is serving (?:\\S+ on port |http://localhost:)(\\d+)");

  private final Process process;
  private final Path log;

  public TestJar(
      Path folder, Map<String, String> variables, List<String> javaOptions, String... arguments) {
    this(PACKAGED, folder, variables, javaOptions, arguments);
  }

  public TestJar(
      Path jar,
      Path folder,
      Map<String, String> variables,
      List<String> javaOptions,
      String... arguments) {
    var command = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/java"));
    command.addAll(javaOptions);
    command.addAll(List.of("-jar", jar.toAbsolutePath().toString()));
    command.addAll(List.of(arguments));
    log = Io.get(() -> Files.createTempFile("pricefront", ".log"));
    var builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().clear();
    builder.environment().put("PORT", "0");
    builder.environment().putAll(variables);
    process = Io.get(builder::start);
  }

  public static TestJar serve(Path folder, Map<String, String> variables, String... javaOptions) {
    // Only the quick JIT compiler, since these processes live for seconds.
    return new TestJar(
        folder,
        variables,
        Stream.concat(Stream.of("-XX:TieredStopAtLevel=1"), Stream.of(javaOptions)).toList());
  }

  public ProcessHandle process() {
    return process.toHandle();
  }

  public String output() {
    return Io.get(() -> new String(Files.readAllBytes(log), UTF_8));
  }

  public String url() {
    Io.until("the jar serves", () -> PORT.matcher(output()).find() || !process.isAlive());
    var port = PORT.matcher(output());
    assertThat(port.find()).as(output()).isTrue();
    return "http://127.0.0.1:" + port.group(1);
  }

  public Call visit(String path) {
    return new Call(url() + path);
  }

  /**
   * Returns the Session's id. Tries again after a 503, because the jar has its real timeouts, which
   * a busy machine can exceed.
   */
  public String checkout(Map<String, String> form) {
    var reply = new AtomicReference<Reply>();
    Io.until(
        "a checkout opens",
        () -> {
          reply.set(visit("/checkout").post(form));
          return reply.get().status() != 503;
        });
    return reply.get().sessionId();
  }

  public int exitStatus() {
    Io.until("the jar exits", () -> !process.isAlive());
    return process.exitValue();
  }

  public long residentMegabytes() {
    var ps = new ProcessBuilder("ps", "-o", "rss=", "-p", Long.toString(process.pid()));
    return Long.parseLong(
            Io.get(() -> new String(ps.start().getInputStream().readAllBytes(), UTF_8)).strip())
        / 1024;
  }

  /** Every thread that the kernel counts, the JVM's own included. On Linux only. */
  public int threads() {
    return Path.of("/proc/" + process.pid() + "/task").toFile().list().length;
  }

  /** SIGTERM. */
  public void terminate() {
    process.destroy();
  }

  /** SIGKILL. */
  public void kill() {
    Io.get(process.destroyForcibly()::waitFor);
  }

  @Override
  public void close() {
    kill();
    Io.run(() -> Files.deleteIfExists(log));
  }
}
