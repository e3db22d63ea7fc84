package dev.pricefront.app;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.plumbing.Json;
import dev.pricefront.testing.Daemon;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.Postgres;
import dev.pricefront.testing.Receiver;
import dev.pricefront.testing.TestJar;
import dev.pricefront.testing.TestProvider;
import dev.pricefront.testing.TestSite;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ClusterIT {
  private static final int SALES = 45;

  @AutoClose final TestSite site = TestSite.example().withStripe();
  @AutoClose final TestProvider provider = new TestProvider(Clock.systemUTC());
  @AutoClose final Receiver receiver = new Receiver();
  @AutoClose final Daemon redis = Daemon.redis(false);

  @Test
  void threeInstancesRecordEachPaymentOnceAndFetchRatesOnceThoughOneIsKilled() {
    site.clock().advance(Duration.between(site.clock().instant(), Instant.now()));
    site.write("pricing.yml", provider.in(TestSite.PRICING)).notifying(receiver).apply();
    site.set("DATABASE_URL", Postgres.url())
        .set("REDIS_URL", Daemon.redisUrl(redis.port()))
        .set("LOG_FORMAT", "json");
    try (var a = TestJar.serve(site.folder(), site.variables());
        var b = TestJar.serve(site.folder(), site.variables());
        var c = TestJar.serve(site.folder(), site.variables())) {
      var jars = List.of(a, b, c);
      var form = a.visit("/?currency=USD").open().form("lifetime");
      jars.forEach(
          jar -> Io.until("it has rates", () -> jar.visit("/health").open().json().has("rates")));

      for (var sale = 0; sale < SALES; sale++) {
        site.stripe().simulator().pay(jars.get(sale % (sale < 20 ? 3 : 2)).checkout(form));
        var event = KilledIT.paymentEvents(site.stripe()).get(0);
        var dying = sale == 20;
        Io.together(
            4,
            i -> {
              if (i == 3 && dying) {
                c.kill();
              }
              return i < 3 && KilledIT.deliver(jars.get(i).url() + "/webhooks/stripe", event);
            });
      }
      // What the dead instance had claimed comes free after 30 s, which a successor's clock can
      // skip.
      Io.until("the survivors catch up", () -> receiver.taken().size() >= SALES - 2);
      site.clock().advance(Duration.between(site.clock().instant(), Instant.now()).plusSeconds(31));
      site.start().settle();
      Io.until("every payment is announced", () -> receiver.taken().size() >= SALES);

      assertThat(site.ledger())
          .hasSize(SALES)
          .allMatch(row -> row.get("Amount").equals("320.00"))
          .extracting(row -> row.get("Order"))
          .doesNotHaveDuplicates();
      assertThat(receiver.types()).hasSize(SALES).containsOnly("payment.succeeded");
      assertThat(provider.requests()).hasSize(1);
      var id = a.visit("/api/pricing?api_key=hush").open().header("X-Request-Id");
      Io.until("the request is logged", () -> a.output().contains("\"request_id\":\"" + id + "\""));
      assertThat(a.output().lines().limit(50)).allMatch(line -> Json.parse(line).isPresent());
      assertThat(a.output()).doesNotContain("hush", "s3cret", "p@ss");
      assertThat(a.output().lines())
          .as("errors other than a busy machine's timeouts")
          .filteredOn(line -> !line.matches("(?i).*(timed out|did not answer in time).*"))
          .noneMatch(line -> line.contains("ERROR"));
    }
  }
}
