package dev.pricefront.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.orders.OrderStatus;
import dev.pricefront.plumbing.Disk;
import dev.pricefront.plumbing.Json;
import dev.pricefront.testing.Daemon;
import dev.pricefront.testing.FakeServer;
import dev.pricefront.testing.Postgres;
import dev.pricefront.testing.Receiver;
import dev.pricefront.testing.TestJar;
import dev.pricefront.testing.TestProvider;
import dev.pricefront.testing.TestStripe;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Makes a {@link Recording} of the jar at {@code target/pricefront.jar}. The sales are made on
 * SQLite and that jar's {@code move} writes them to PostgreSQL, so one set of answers serves both.
 */
public final class ReleaseRecorder {
  private static final String PAST_RATES =
      """
      Date,USD,JPY,
      2024-01-05,1.09,158.5,
      2024-01-04,1.1,157.9,
      2024-01-03,1.08,156.1,
      """;
  private static final List<String> REQUESTS =
      List.of(
          "/api/orders?limit=100",
          "/api/orders?status=paid&currency=JPY",
          "/api/orders?ref=user-3",
          "/api/orders?ref=" + SampleSales.ERASED,
          "/admin/ledger.csv",
          "/rates/latest",
          "/rates/convert?from=USD&to=JPY&amount=10&date=2024-01-06",
          "/rates/history?base=EUR&target=USD&start=2024-01-01&end=2024-01-07",
          "/admin",
          "/admin/orders",
          "/admin/revenue",
          "/admin/rates",
          "/admin/notifications");

  private final Recording recording;
  private final Path folder;

  private ReleaseRecorder(Recording recording, Path folder) {
    this.recording = recording;
    this.folder = folder;
  }

  /** Takes the folder to make. */
  public static void main(String[] arguments) throws Exception {
    var reconciler =
        new ReleaseRecorder(
            new Recording(Path.of(arguments[0])), Files.createDirectory(Path.of("site")));
    reconciler.recordStorage();
    reconciler.recordAnswers();
    reconciler.recordTemplateApi();
  }

  private void recordStorage() throws IOException, InterruptedException {
    var postgres = Daemon.postgresUrl(Postgres.SERVER.port(), Postgres.SERVER.newDatabase());
    try (var stripe = new TestStripe(Clock.systemUTC());
        var provider = new TestProvider(Clock.systemUTC());
        var paystack = new FakeServer();
        var receiver = new Receiver()) {
      provider.gives("USD 1.10, JPY 160, BRL 6.1, SGD 1.5, NGN 1513");
      var variables = RestoredSite.variables(stripe.url(), paystack.url(), receiver);
      run(variables, "init");
      SampleSite.edit(folder, provider.url());
      run(variables, "apply", "--yes");
      var history = Files.writeString(Path.of("history.csv"), PAST_RATES);
      run(variables, "rates", "import", history.toAbsolutePath().toString());
      try (var jar = TestJar.serve(folder, variables)) {
        new SampleSales(jar, stripe, paystack, receiver).make();
        jar.terminate();
        jar.exitStatus();
      }
      run(variables, "erase", SampleSales.ERASED);
      variables.put("DATABASE_URL", postgres);
      run(variables, "move");
      RestoredSite.replace(folder.resolve("pricing.yml"), provider.url(), Recording.PROVIDER_URL);
    }

    Files.createDirectories(recording.folder());
    var data = folder.resolve("data");
    dump(Engine.SQLITE, Daemon.find("sqlite3"), data.resolve("pricefront.db").toString(), ".dump");
    dump(Engine.POSTGRESQL, Daemon.find("pg_dump"), "--inserts", "--no-owner", postgres);
    try (var files = Files.list(data)) {
      for (var file : files.toList()) {
        if (!file.getFileName().toString().startsWith("catalog-")) {
          Disk.deleteTree(file);
        }
      }
    }
    RestoredSite.copy(folder, recording.site());
  }

  private void recordAnswers() throws IOException {
    try (var site = new RestoredSite(recording, Engine.SQLITE)) {
      var orders = site.answer(REQUESTS.get(0)).at("/json/data");
      assertThat(orders.valueStream().map(order -> order.path("status").asText()))
          .containsAll(Stream.of(OrderStatus.values()).map(OrderStatus::toString).toList());
      var requests = new ArrayList<>(SampleSite.REQUESTS);
      requests.addAll(REQUESTS);
      for (var order : orders) {
        var id = order.path("id").asText();
        requests.addAll(List.of("/api/orders/" + id, "/admin/orders/" + id));
        if (order.path("status").asText().matches("trialing|canceled")
            || order.hasNonNull("quote")) {
          requests.add("US /welcome?order=" + id);
        }
      }
      write(
          recording.answers(),
          requests.stream()
              .<JsonNode>map(r -> Json.object().put("request", r).set("answer", site.answer(r)))
              .toList());
      write(recording.notifications(), site.notifications());
    }
  }

  private void recordTemplateApi() throws IOException {
    var jar = new URL[] {Path.of("target/pricefront.jar").toUri().toURL()};
    try (var loader = new URLClassLoader(jar, ClassLoader.getPlatformClassLoader())) {
      Files.write(recording.templateApi(), TemplateApi.reachable(loader));
    }
  }

  private void run(Map<String, String> variables, String... arguments) {
    try (var jar = new TestJar(folder, variables, List.of("-XX:TieredStopAtLevel=1"), arguments)) {
      assertThat(jar.exitStatus()).as(jar::output).isZero();
    }
  }

  /** Leaves out comments, and what only psql or one version of the server understands. */
  private void dump(Engine engine, String... command) throws IOException, InterruptedException {
    var process =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT).start();
    var sql = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).isZero();
    Files.write(
        recording.dump(engine),
        sql.lines().filter(line -> !line.matches("|--.*|\\\\.*|SET .*|SELECT pg_.*")).toList());
  }

  private static void write(Path file, List<JsonNode> lines) throws IOException {
    Files.write(file, lines.stream().map(Json::write).toList());
  }
}
