package dev.pricefront.bench;

import static dev.pricefront.bench.Report.say;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.bench.Visitors.LocatedBy;
import dev.pricefront.plumbing.Threads;
import dev.pricefront.testing.Daemon;
import dev.pricefront.testing.FakeServer;
import dev.pricefront.testing.Postgres;
import dev.pricefront.testing.Reply;
import dev.pricefront.testing.TestJar;
import dev.pricefront.testing.TestSite;
import dev.pricefront.testing.Wire;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The cached page while Stripe, the rate provider, PostgreSQL and Redis all hang. */
final class Outage {
  private static final int WAITING_CLIENTS = 20;

  private Outage() {}

  static void measure(Effort effort) {
    try (var example = ExampleSite.create();
        var redis = Daemon.redis(false);
        var toRedis = new Wire(redis.port());
        var toDatabase = new Wire(Postgres.SERVER.port());
        var jar = Build.CURRENT.serve(example.site(), storage(toDatabase, toRedis))) {
      var server = Server.of(jar);
      var script = Visitors.script(example.site().folder(), Visitors.CACHED_PAGE, LocatedBy.HEADER);
      List<Supplier<Load>> pages = List.of(() -> Load.run(server, script, effort.seconds()));
      var form = jar.visit("/").open().form("pro");
      Load.warmUp(server, script, effort.warmUpSeconds());
      var normal = Load.medians(effort.rounds(), pages).get(0);

      Stream.of(toRedis, toDatabase).forEach(wire -> wire.become(Wire.State.FROZEN));
      Stream.of(example.site().stripe(), example.provider()).forEach(FakeServer::hang);
      var done = new AtomicBoolean();
      startWaitingClients(jar, form, done);
      var hanging = Load.medians(effort.rounds(), pages).get(0);
      done.set(true);
      example.site().stripe().mend();
      say(
          "With everything hanging: %.2f x normal%n  normal:  %s%n  hanging: %s",
          hanging.perSecond() / normal.perSecond(), normal, hanging);
    }
  }

  private static Map<String, String> storage(Wire toDatabase, Wire toRedis) {
    return Map.of(
        "DATABASE_URL",
        Daemon.postgresUrl(toDatabase.port(), Postgres.SERVER.newDatabase()),
        "REDIS_URL",
        Daemon.redisUrl(toRedis.port()));
  }

  /** One client reloads the site, one fetches rates, and the rest try to buy. */
  private static void startWaitingClients(
      TestJar jar, Map<String, String> form, AtomicBoolean done) {
    List<Supplier<Reply>> calls =
        List.of(
            () -> jar.visit("/checkout").post(form),
            () -> jar.visit("/admin/reload").password(TestSite.PASSWORD).post(Map.of()),
            () -> jar.visit("/rates/fetch").header("X-API-Key", TestSite.API_KEY).send("POST", ""));
    for (var i = 0; i < WAITING_CLIENTS; i++) {
      var call = calls.get(i < calls.size() ? i : 0);
      Threads.named("client").newThread(() -> keepCalling(call, done)).start();
    }
  }

  private static void keepCalling(Supplier<Reply> call, AtomicBoolean done) {
    try {
      for (var calls = 0; calls < 100 && !done.get(); calls++) {
        assertThat(call.get().status()).isIn(303, 503);
      }
    } catch (IllegalStateException e) {
      assertThat(done).as("only the end of the run may cut a client off").isTrue();
    }
  }
}
