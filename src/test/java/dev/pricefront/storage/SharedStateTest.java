package dev.pricefront.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.testing.Amounts;
import dev.pricefront.testing.Daemon;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.TestProvider;
import dev.pricefront.testing.TestSite;
import dev.pricefront.testing.Wire;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Two instances with a Redis in common, and nothing else. */
class SharedStateTest {
  @AutoClose static Daemon redis = Daemon.redis(false);
  @AutoClose final Wire wire = new Wire(redis.port());
  @AutoClose final TestSite one = TestSite.example().withStripe();
  @AutoClose final TestSite two = TestSite.example();
  @AutoClose final TestProvider provider = new TestProvider(one.clock());

  @BeforeEach
  void start() {
    // Instances with the same key are one site, so a new key gives each test an empty Redis.
    one.set("STRIPE_SECRET_KEY", RandomIds.random("sk_test_"))
        .set("REDIS_URL", Daemon.redisUrl(wire.port()))
        .set("CHECKOUT_RATE_LIMIT", "3");
    two.variables().putAll(one.variables());
    one.write("pricing.yml", provider.in(TestSite.PRICING)).apply().start();
    two.write("pricing.yml", provider.in(TestSite.PRICING)).start();
  }

  @Test
  void oneFetchesTheRatesForBoth() {
    for (var round = 1; round <= 2; round++) {
      provider.gives("USD 1.1" + round);
      Io.together(2, i -> (i == 0 ? one : two).settle());
      pass(Duration.ofSeconds(1));

      assertThat(provider.requests()).hasSize(round);
      assertThat(
              Stream.of(one, two)
                  .map(site -> site.api("/rates/latest").open().json().at("/rates/USD").asText()))
          .containsOnly("1.1" + round);
      Stream.of(one, two).forEach(site -> site.clock().advance(Duration.ofMinutes(181)));
    }
  }

  @Test
  void anApplyReachesAnInstanceOnAnotherMachine() {
    one.replace("pricing.yml", "EUR: 15,", "EUR: 17,").apply();

    two.pass(Duration.ofSeconds(1));

    assertThat(two.visit("/").open().price("pro")).isEqualTo(Amounts.money("EUR 17"));
  }

  @Test
  void theyShareALimitCarryOnAloneAndRejoin() {
    Supplier<List<Integer>> sixTries =
        () ->
            Stream.of(one, two, one, two, one, two)
                .map(site -> site.buy("/", "pro").status())
                .toList();
    assertThat(sixTries.get()).containsExactly(303, 303, 303, 429, 429, 429);

    wire.become(Wire.State.CUT);
    pass(Duration.ofMinutes(1));
    assertThat(sixTries.get()).containsOnly(303);
    assertThat(two.visit("/health").open().body())
        .contains("degraded", "\"redis\":{\"reachable\":false}");

    wire.become(Wire.State.WHOLE);
    pass(Duration.ofMinutes(1));
    assertThat(sixTries.get()).containsExactly(303, 303, 303, 429, 429, 429);
    assertThat(two.visit("/health").open().json().path("status").asText()).isEqualTo("ok");
  }

  @Test
  void overTlsACertificateIsCheckedUnlessThatIsTurnedOff() {
    try (var secure = Daemon.redis(true)) {
      two.set("REDIS_URL", Daemon.redisUrl(secure.port()).replace("redis:", "rediss:"));
      BooleanSupplier reachable =
          () -> two.start().visit("/health").open().json().at("/redis/reachable").asBoolean();

      assertThat(reachable.getAsBoolean()).isFalse();
      two.set("REDIS_TLS_VERIFY", "false");
      assertThat(reachable.getAsBoolean()).isTrue();
    }
  }

  private void pass(Duration time) {
    one.pass(time);
    two.pass(time);
  }
}
