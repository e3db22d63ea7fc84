package dev.pricefront.bench;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.FormatMethod;
import dev.pricefront.plumbing.Threads;
import dev.pricefront.testing.Call;
import dev.pricefront.testing.Daemon;
import dev.pricefront.testing.FakeServer;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.Postgres;
import dev.pricefront.testing.Reply;
import dev.pricefront.testing.TestJar;
import dev.pricefront.testing.TestProvider;
import dev.pricefront.testing.TestSite;
import dev.pricefront.testing.Wire;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** {@code bin/bench}: the packaged jar, with the Procfile's flags, against nginx. Not a test. */
public final class Benchmark implements AutoCloseable {
  private static final int ROUNDS = Integer.getInteger("rounds", 5);
  private static final int SECONDS = Integer.getInteger("seconds", 5);
  private static final int WARM_UP_SECONDS = 20;

  private final TestSite site = TestSite.example();
  private final TestProvider provider = new TestProvider(Clock.systemUTC());
  private final Path byHeader;
  private final Path byAddress;

  private Benchmark() {
    provider.answer(
        200,
        Io.get(() -> Files.readString(Path.of("src/main/resources/demo/rates.json")))
            .replaceFirst("\\d{4}-\\d\\d-\\d\\d", LocalDate.now(ZoneOffset.UTC).toString()));
    site.run("init");
    site.write(
        "pricing.yml",
        site.read("pricing.yml")
            + "\nrates: {providers: [{name: fawazahmed0, url: '"
            + provider.url()
            + "'}]}\n");
    site.withStripe().set("TRUSTED_PROXIES", "1").apply();
    byHeader = Visitors.script(site.folder(), false, Visitors.LANGUAGES);
    byAddress = Visitors.script(site.folder(), true, Visitors.LANGUAGES);
  }

  public static void main(String[] args) {
    try (var benchmark = new Benchmark()) {
      for (var part :
          args.length == 0
              ? List.of(
                  "speed", "scale", "outage", "history", "memory", "orders", "orders-postgres")
              : List.of(args)) {
        System.out.println("== " + part);
        switch (part) {
          case "speed" -> benchmark.speed();
          case "scale" -> benchmark.scale();
          case "outage" -> benchmark.outage();
          case "history" -> history();
          case "memory" -> benchmark.memory();
          case "orders", "orders-postgres" ->
              Stream.of(System.getProperty("orders", "20000,200000").split(",", -1))
                  .forEach(
                      size -> GrownShop.measure(Integer.parseInt(size), part.endsWith("postgres")));
          default ->
              System.out.println(
                  "The parts are speed, scale, outage, history, memory, orders and orders-postgres.");
        }
      }
    }
    System.exit(0);
  }

  private void speed() {
    try (var jar = start(site);
        var nginx = mirror(jar)) {
      var page = jar.visit("/").from("DE").open().html();
      var paths =
          Stream.concat(
              Stream.of("/"),
              page.select("script[src], link[rel=stylesheet]").stream()
                  .map(tag -> tag.attr("src") + tag.attr("href")));
      say(
          "First visit: %,d bytes of HTML, CSS and JavaScript, compressed",
          paths.mapToInt(path -> gzipped(jar.visit(path)).length).sum());
      for (var script : List.of(byHeader, byAddress)) {
        Load.run(jar.url(), script, WARM_UP_SECONDS);
        Load.run(nginx.url(), script, 2);
        var loads =
            Load.medians(
                ROUNDS,
                List.of(
                    () -> Load.run(jar.url(), script, SECONDS),
                    () -> Load.run(nginx.url(), script, SECONDS)));
        say(
            "By %s: %.2f x nginx, p99 %.2f x%n  jar:   %s%n  nginx: %s",
            script.equals(byHeader) ? "geo header" : "IP lookup",
            loads.get(0).perSecond() / loads.get(1).perSecond(),
            loads.get(0).p99Millis() / loads.get(1).p99Millis(),
            loads.get(0),
            loads.get(1));
      }
    }
  }

  private void scale() {
    try (var large = LargeSite.beside(site);
        var usualJar = start(site);
        var largeJar = start(large)) {
      var jars = List.of(usualJar, largeJar);
      jars.forEach(jar -> Load.run(jar.url(), byHeader, WARM_UP_SECONDS * 2));
      var loads =
          Load.medians(
              ROUNDS,
              jars.stream()
                  .<Supplier<Load>>map(jar -> () -> Load.run(jar.url(), byHeader, SECONDS))
                  .toList());
      for (var i = 0; i < 2; i++) {
        var load = loads.get(i);
        say(
            "%s: %s; %.2f ns a byte; %d MB",
            i == 0 ? "Example" : "Tenfold",
            load,
            1e9 / load.perSecond() / load.bytesEach(),
            jars.get(i).residentMegabytes());
      }
    }
  }

  private void outage() {
    try (var redis = Daemon.redis(false);
        var toRedis = new Wire(redis.port());
        var toDatabase = new Wire(Postgres.SERVER.port())) {
      var variables = new HashMap<>(site.variables());
      variables.put(
          "DATABASE_URL", Daemon.postgresUrl(toDatabase.port(), Postgres.SERVER.newDatabase()));
      variables.put("REDIS_URL", Daemon.redisUrl(toRedis.port()));
      variables.put("CHECKOUT_RATE_LIMIT", "100000");
      try (var jar = start(site.folder(), variables)) {
        var form = jar.visit("/").open().form("pro");
        Load.run(jar.url(), byHeader, WARM_UP_SECONDS);
        var normal =
            Load.medians(ROUNDS, List.of(() -> Load.run(jar.url(), byHeader, SECONDS))).get(0);
        Stream.of(toRedis, toDatabase).forEach(wire -> wire.become(Wire.State.FROZEN));
        Stream.of(site.stripe(), provider).forEach(FakeServer::hang);
        var done = new AtomicBoolean();
        List<Supplier<Reply>> callers =
            List.of(
                () -> jar.visit("/checkout").post(form),
                () -> jar.visit("/admin/reload").password(TestSite.PASSWORD).post(Map.of()),
                () ->
                    jar.visit("/rates/fetch")
                        .header("X-API-Key", TestSite.API_KEY)
                        .send("POST", ""));
        for (var i = 0; i < 20; i++) {
          var caller = callers.get(i < callers.size() ? i : 0);
          Threads.named("caller").newThread(() -> keepCalling(caller, done)).start();
        }
        var hanging =
            Load.medians(ROUNDS, List.of(() -> Load.run(jar.url(), byHeader, SECONDS))).get(0);
        done.set(true);
        say(
            "With everything hanging: %.2f x normal%n  normal:  %s%n  hanging: %s",
            hanging.perSecond() / normal.perSecond(), normal, hanging);
      }
    } finally {
      site.stripe().mend();
    }
  }

  private static void history() {
    try (var usual = TestSite.example();
        var large = TestSite.example()) {
      var scripts = List.of(imported(usual, 7_000), imported(large, 70_000));
      try (var usualJar = start(usual);
          var largeJar = start(large)) {
        Load.run(usualJar.url(), scripts.get(0), WARM_UP_SECONDS * 2);
        Load.run(largeJar.url(), scripts.get(1), WARM_UP_SECONDS * 2);
        var loads =
            Load.medians(
                ROUNDS,
                List.of(
                    () -> Load.run(usualJar.url(), scripts.get(0), SECONDS),
                    () -> Load.run(largeJar.url(), scripts.get(1), SECONDS)));
        say(
            "A past day's rate, with ten times the history: %.2f x%n  usual:   %s%n  tenfold: %s",
            loads.get(1).perSecond() / loads.get(0).perSecond(), loads.get(0), loads.get(1));
      }
    }
  }

  /** Returns the script that asks about those days. */
  private static Path imported(TestSite site, int days) {
    site.write("history.csv", Past.csv(days));
    var began = System.nanoTime();
    assertThat(site.run("rates", "import", "history.csv").status()).isZero();
    say("%,d days imported in %.1f s", days, (System.nanoTime() - began) / 1e9);
    return Past.script(site.folder(), days);
  }

  private void memory() {
    try (var jar = start(site)) {
      for (var minute = 1; minute <= Integer.getInteger("minutes", 10); minute++) {
        var load = Load.run(jar.url(), minute % 2 == 0 ? byHeader : byAddress, 60);
        say("Minute %d: %d MB resident; %s", minute, jar.residentMegabytes(), load);
      }
    }
  }

  private static void keepCalling(Supplier<Reply> caller, AtomicBoolean done) {
    try {
      for (var calls = 0; calls < 100 && !done.get(); calls++) {
        assertThat(caller.get().status()).isIn(303, 503);
      }
    } catch (IllegalStateException e) {
      assertThat(done).as("only the end of the run may cut a caller off").isTrue();
    }
  }

  /** nginx, with each visitor's page as the jar sent it, and the jar's own headers. */
  private static Daemon mirror(TestJar jar) {
    var headers =
        jar.visit("/").open().response().headers().map().entrySet().stream()
            .filter(
                header ->
                    !header.getKey().matches("(?i)content-(length|type)|date|etag|x-request-id"))
            .map(
                header ->
                    "add_header " + header.getKey() + " \"" + header.getValue().get(0) + "\";")
            .collect(joining());
    var nginx =
        Daemon.nginx(
            """
            sendfile on; tcp_nopush on; keepalive_requests 100000000; open_file_cache max=1000; gzip_static on; default_type text/html;
            server { listen 127.0.0.1:PORT; root FOLDER; location = /pricing { rewrite ^ /$http_x_page break;
            """
                + headers
                + "}}");
    for (var country : Visitors.COUNTRIES) {
      for (var i = 0; i < Visitors.LANGUAGES.size(); i++) {
        var bytes =
            gzipped(jar.visit("/pricing").from(country).speaking(Visitors.LANGUAGES.get(i)));
        var file = nginx.folder().resolve(country + i + ".gz");
        Io.run(() -> Files.write(file, bytes));
      }
    }
    return nginx;
  }

  private static byte[] gzipped(Call call) {
    return call.header("Accept-Encoding", "gzip").open().response().body();
  }

  static TestJar start(TestSite site) {
    return start(site.folder(), site.variables());
  }

  private static TestJar start(Path folder, Map<String, String> variables) {
    var procfile = Io.get(() -> Files.readString(Path.of("Procfile")));
    var flags =
        Stream.of(procfile.split("\\s+", 0))
            .filter(word -> word.startsWith("-X"))
            .collect(toCollection(ArrayList::new));
    flags.addAll(List.of(System.getProperty("flags", "-Dbench").split(" ", 0)));
    var environment = new HashMap<>(variables);
    Pattern.compile("(MALLOC\\w+)=(\\d+)")
        .matcher(procfile)
        .results()
        .forEach(match -> environment.put(match.group(1), match.group(2)));
    var began = System.nanoTime();
    var jar = new TestJar(folder, environment, flags);
    assertThat(jar.visit("/").open().status()).isEqualTo(200);
    say("Start to first page: %.1f s", (System.nanoTime() - began) / 1e9);
    Io.until("there are rates", () -> jar.visit("/health").open().json().has("rates"));
    return jar;
  }

  @FormatMethod
  static void say(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }

  @Override
  public void close() {
    provider.close();
    site.close();
  }
}
