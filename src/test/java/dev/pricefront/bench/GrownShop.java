package dev.pricefront.bench;

import static dev.pricefront.bench.Report.say;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.testing.Daemon;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.Postgres;
import dev.pricefront.testing.Reply;
import dev.pricefront.testing.TestJar;
import dev.pricefront.testing.TestProvider;
import dev.pricefront.testing.TestSite;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

/** The admin, the API and checkouts of a shop with many orders. */
final class GrownShop implements AutoCloseable {
  private static final int CHECKOUTS = 300;

  private final TestSite site = TestSite.example().withStripe();
  private final TestProvider provider = new TestProvider(Clock.systemUTC());
  private final int orders;

  private GrownShop(int orders, boolean postgres) {
    this.orders = orders;
    site.clock().advance(Duration.between(site.clock().instant(), Instant.now()));
    site.write("pricing.yml", provider.in(TestSite.PRICING)).apply();
    if (postgres) {
      var name = Postgres.SERVER.newDatabase();
      site.set("DATABASE_URL", Daemon.postgresUrl(Postgres.SERVER.port(), name));
      OrderHistory.write(
          "jdbc:postgresql://127.0.0.1:"
              + Postgres.SERVER.port()
              + "/"
              + name
              + "?user=test&reWriteBatchedInserts=true",
          orders);
    } else {
      OrderHistory.write("jdbc:sqlite:" + site.folder().resolve("data/pricefront.db"), orders);
    }
  }

  static void measure(int orders, boolean postgres) {
    say("-- %,d orders in %s", orders, postgres ? "PostgreSQL" : "SQLite");
    try (var shop = new GrownShop(orders, postgres)) {
      shop.upgrade();
      var began = System.nanoTime();
      try (var jar = Build.CURRENT.serveFirstPage(shop.site, Map.of())) {
        say("Start to first page: %.1f s", (System.nanoTime() - began) / 1e9);
        Io.until("there are rates", () -> jar.visit("/health").open().json().has("rates"));
        shop.requests(jar);
        shop.checkouts(jar);
        say("Resident memory: %d MB", jar.residentMegabytes());
      }
      shop.idleRound();
    }
  }

  /** The stand-in does not know these subscriptions, so they are not queued to be read from it. */
  private void upgrade() {
    try (var database = site.database()) {
      say("Migrations: %.1f s", millis(database::ping) / 1000);
      database.change(
          handle ->
              handle
                  .createScript("DELETE FROM rereads; UPDATE subscriptions SET version = 1")
                  .execute());
    }
    site.write("history.csv", Past.csv(LocalDate.now(ZoneOffset.UTC), OrderHistory.DAYS + 1));
    assertThat(site.run("rates", "import", "history.csv").status()).isZero();
  }

  /**
   * Each is asked three times, cold the first, while the drifted subscriptions are being announced.
   */
  private void requests(TestJar jar) {
    var oldest = OrderHistory.orderId(0);
    var paths =
        List.of(
            "/admin",
            "/admin/orders",
            "/admin/orders?q=nobody",
            "/admin/orders?status=flagged",
            "/admin/orders/" + oldest,
            "/admin/subscriptions",
            "/admin/subscriptions?q=nobody",
            "/admin/subscriptions?status=unpaid",
            "/admin/revenue",
            "/admin/revenue?months=120",
            "/admin/revenue?mode=live",
            "/admin/notifications",
            "/admin/rates",
            "/api/orders",
            "/api/orders?email=buyer0@example.com",
            "/api/orders?plan=none",
            "/api/orders?currency=JPY",
            "/api/orders?status=paid&ref=user-0",
            "/api/orders?livemode=true",
            "/api/orders/" + oldest,
            "/api/subscriptions?ref=user-0",
            "/metrics",
            "/health");
    var slowest = new HashMap<String, Double>();
    for (var round = 0; round < 3; round++) {
      paths.forEach(path -> slowest.merge(path, millis(() -> get(jar, path)), Math::max));
    }
    slowest.entrySet().stream()
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .limit(6)
        .forEach(entry -> say("%5.0f ms  %s", entry.getValue(), entry.getKey()));
    say(
        "Four revenue pages at once: %.0f ms",
        millis(() -> Io.together(4, i -> get(jar, "/admin/revenue?months=120"))));
    say("%s", get(jar, "/admin/revenue").text("h2:contains(moved)"));
  }

  private void checkouts(TestJar jar) {
    var form = jar.visit("/").open().form("lifetime");
    Runnable checkout = () -> assertThat(jar.visit("/checkout").post(form).status()).isEqualTo(303);
    IntStream.range(0, 1000).forEach(i -> checkout.run());
    var announcing = latency(checkout);
    try (var database = site.database()) {
      database.change(handle -> handle.execute("UPDATE first_rates SET announced = 1"));
    }
    var normal = latency(checkout);
    say("A checkout: median %.1f ms, p95 %.1f ms", normal.median(), normal.p95());
    if (orders > 100_000) {
      announcing.compare("drift is announced", normal);
    }

    var done = new AtomicBoolean();
    var export =
        CompletableFuture.supplyAsync(
            () -> {
              var first = millis(() -> get(jar, "/admin/ledger.csv"));
              for (var again = 0; again < 100 && !done.get(); again++) {
                get(jar, "/admin/ledger.csv");
              }
              return first;
            });
    latency(checkout).compare("the ledger is exported", normal);
    done.set(true);
    say("The export: %.1f s", export.join() / 1000);

    site.write(
        "pricing.yml", site.read("pricing.yml") + "ledger: {reporting_currencies: [EUR, USD]}");
    var began = System.nanoTime();
    Io.until(
        "the currency is added", () -> get(jar, "/admin/revenue").body().contains("value=\"USD\""));
    latency(checkout).compare("a reporting currency is added", normal);
    await(
        "SELECT sum(CASE reporting WHEN '' THEN entries WHEN 'USD' THEN -entries ELSE 0 END) FROM ledger_totals");
    say("Every entry has its new value after %.0f s", (System.nanoTime() - began) / 1e9);
  }

  /**
   * In this JVM, whose clock can be moved to the next round. The first ones finish earlier work.
   */
  private void idleRound() {
    try (var database = site.database()) {
      database.change(
          handle -> handle.execute("UPDATE orders SET ask_at = NULL WHERE ask_at IS NOT NULL"));
    }
    site.start();
    var rounds =
        IntStream.range(0, 9)
            .mapToDouble(i -> millis(() -> site.pass(Duration.ofMinutes(15))))
            .sorted()
            .toArray();
    say("An idle round of all background work: median %.0f ms", rounds[rounds.length / 2]);
  }

  private record Latency(double median, double p95) {
    void compare(String meanwhile, Latency normal) {
      say(
          "  while %s: median %.2f x, p95 %.2f x",
          meanwhile, median / normal.median, p95 / normal.p95);
    }
  }

  /** One buyer after another, with a pause between them. */
  private Latency latency(Runnable checkout) {
    var times = new double[CHECKOUTS];
    for (var i = 0; i < CHECKOUTS; i++) {
      times[i] = millis(checkout);
      LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
    }
    site.stripe().forgetRequests();
    Arrays.sort(times);
    return new Latency(times[CHECKOUTS / 2], times[CHECKOUTS * 95 / 100]);
  }

  /** Until the query gives 0, for a quarter of an hour at most. */
  private void await(String sql) {
    try (var database = site.database()) {
      for (var waited = 0;
          database.query(h -> h.select(sql).mapTo(Long.class).one()) > 0;
          waited++) {
        assertThat(waited).as(sql).isLessThan(450);
        LockSupport.parkNanos(Duration.ofSeconds(2).toNanos());
      }
    }
  }

  @CanIgnoreReturnValue
  private static Reply get(TestJar jar, String path) {
    var reply =
        jar.visit(path).password(TestSite.PASSWORD).header("X-API-Key", TestSite.API_KEY).open();
    assertThat(reply.status()).as(path).isEqualTo(200);
    return reply;
  }

  private static double millis(Runnable work) {
    var began = System.nanoTime();
    work.run();
    return (System.nanoTime() - began) / 1e6;
  }

  @Override
  public void close() {
    provider.close();
    site.close();
  }
}
