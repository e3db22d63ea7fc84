package dev.pricefront.web.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.Cases;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.TestProvider;
import dev.pricefront.testing.TestSite;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class RatesApiTest {
  @AutoClose final TestSite site = TestSite.example();
  @AutoClose final TestProvider provider = new TestProvider(site.clock());

  @BeforeEach
  void start() {
    site.write("pricing.yml", provider.in(TestSite.PRICING)).start().settle();
  }

  @Test
  void readsNeedTheKeyAndCarryTheirProvenance() {
    var reply = site.visit("/rates/latest?base=usd&api_key=" + TestSite.API_KEY).open();

    assertThat(reply.body())
        .contains(
            "\"source\":\"frankfurter\"",
            "\"timestamp\":\"2026-06-15T12:00:00Z\"",
            "\"stale\":false",
            "\"JPY\":\"145.454545455\"");
    assertThat(
            site.api("/rates/latest?base=USD")
                .header("If-None-Match", reply.header("ETag"))
                .open()
                .status())
        .isEqualTo(304);
    assertThat(site.visit("/rates/latest").open().status()).isEqualTo(401);
    assertThat(site.visit("/rates/latest").header("X-API-Key", "wrong").open().status())
        .isEqualTo(401);
  }

  @Test
  void publicReadsHaveCorsALimitAndNoRatesThatMayNotBeShared() {
    site.replace("pricing.yml", "rates:", "rates:\n  public: true").settle();
    assertThat(site.visit("/rates/latest").open().header("Access-Control-Allow-Origin"))
        .isEqualTo("*");
    assertThat(site.visit("/rates/fetch").send("POST", "").status()).isEqualTo(401);

    site.replace("pricing.yml", "frankfurter,", "frankfurter, redistribute: false,").settle();
    assertThat(
            Stream.of(
                "latest",
                "convert?from=EUR&to=USD&amount=1",
                "history?base=EUR&target=USD",
                "average?base=EUR&target=USD"))
        .allMatch(
            path ->
                site.visit("/rates/" + path).open().status() == 403
                    && site.api("/rates/" + path).open().status() == 200);
    assertThat(site.visit("/converter/table.json").open().json()).isEmpty();
    assertThat(IntStream.range(0, 120).map(i -> site.visit("/rates/latest").open().status()).max())
        .hasValue(429);
  }

  @Test
  void theAverageIsOfTheTablesInThePeriod() {
    for (var rupees : List.of(110, 120)) {
      provider.gives("USD 1, INR " + rupees);
      site.pass(Duration.ofHours(7));
    }
    Function<String, String> average =
        period ->
            site.api("/rates/average?base=EUR&target=INR&period=" + period)
                .open()
                .json()
                .path("average")
                .asText();

    assertThat(Stream.of("1h", "12h", "24h", "30d").map(average))
        .containsExactly("120", "115", "110", "110");
  }

  @Test
  void fetchStoresATableOnceAndSaysWhenEveryProviderFails() {
    assertThat(Io.together(5, i -> site.api("/rates/fetch").send("POST", "").status()))
        .containsOnly(200);
    assertThat(site.api("/rates/average?base=EUR&target=INR").open().json().path("samples").asInt())
        .isEqualTo(1);

    provider.refuses();
    assertThat(site.api("/rates/fetch").send("POST", "").status()).isEqualTo(503);
    assertThat(site.api("/rates/convert?from=EUR&to=KWD&amount=10.005").open().body())
        .contains("\"result\":\"3.302\"", "\"stale\":true");
  }

  @TestFactory
  Stream<DynamicTest> aWrongParameterIsNamed() {
    return Cases.each(
        Map.of(
            "convert?from=EUR&to=USD",
            "amount is required",
            "convert?from=EUR&to=USD&amount=1e999999",
            "amount must be",
            "convert?from=EURO&to=USD&amount=1",
            "from must be",
            "convert?from=EUR&to=USD&amount=1&date=2026-02-30",
            "date must be",
            "convert?from=EUR&to=USD&amount=1&date=1990-01-01",
            "no rate",
            "latest?base=KES",
            "no rate",
            "average?base=EUR&target=USD&period=2h",
            "period must be one of",
            "history?base=EUR&target=USD&start=2000-01-01",
            "at most 3660 days"),
        (query, detail) -> {
          var reply = site.api("/rates/" + query).open();
          assertThat(reply.status()).isIn(400, 404);
          assertThat(reply.json().path("detail").asText()).contains(detail);
        });
  }
}
