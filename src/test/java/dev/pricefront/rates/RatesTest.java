package dev.pricefront.rates;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.testing.FakeServer;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.TestProvider;
import dev.pricefront.testing.TestSite;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class RatesTest {
  @AutoClose final TestSite site = TestSite.example();
  @AutoClose final TestProvider first = new TestProvider(site.clock());
  @AutoClose final TestProvider second = new TestProvider(site.clock());
  @AutoClose final TestProvider third = new TestProvider(site.clock());

  @Test
  void aVisitorWhoseCurrencyIsNotOfferedSeesADatedEstimateBesideThePrice() {
    var page = start("", first).visit("/").from("NG").open();

    assertThat(page.text("#plan-pro .price"))
        .contains("€15", "≈ ₦22,700, charged in EUR", "Jun 15, 2026");
    assertThat(page.html().select("[data-currency=NGN]")).isEmpty();
    assertThat(page.text("footer")).contains("Frankfurter");
    assertThat(
            Stream.of("JP", "DE", "KE").map(country -> site.visit("/").from(country).open().body()))
        .noneMatch(html -> html.contains("≈"));
    assertThat(site.visit("/en/pricing/eur").from("NG").open().body()).doesNotContain("≈");
  }

  @Test
  void aThousandRequestsOnAColdOrExpiredCacheCauseOneCallAndNoneWaits() {
    site.write("pricing.yml", first.in(TestSite.PRICING)).start();

    for (var round = 1; round <= 2; round++) {
      var release = new CountDownLatch(1);
      first.answer(
          request -> {
            Io.run(release::await);
            return first.table(TestProvider.USUAL);
          });
      var pages =
          Io.together(
              100,
              i ->
                  IntStream.range(0, 10).mapToObj(n -> site.visit("/").from("NG").open()).toList());
      release.countDown();
      site.settle();

      var expired = round == 2;
      assertThat(pages.stream().flatMap(List::stream))
          .hasSize(1000)
          .allMatch(page -> page.status() == 200 && page.body().contains("≈") == expired);
      assertThat(first.requests()).hasSize(round);
      site.clock().advance(Duration.ofHours(3));
    }
  }

  @Test
  void withEveryProviderHangingPagesAndTheConverterAreServedFromTheLastTableAfterARestartToo() {
    start("", first, second);
    first.hang();
    second.hang();
    site.clock().advance(Duration.ofDays(5));

    assertThat(site.visit("/").from("NG").open().body()).contains("≈");
    assertThat(site.start().visit("/").from("NG").open().body()).contains("≈");
    assertThat(site.visit("/converter?to=JPY").open().text("#answer"))
        .contains("160 JPY", "5 days ago");

    site.clock().advance(Duration.ofDays(2));
    assertThat(site.visit("/").from("NG").open().text("#plan-pro .price"))
        .contains("€15")
        .doesNotContain("≈");
    assertThat(latest().path("stale").asBoolean()).isTrue();
  }

  @Test
  void theNextProviderStepsInAndWhatItLacksIsCarriedOver() {
    start("", first, second);
    assertThat(second.requests()).isEmpty();
    first.refuses();
    second.gives("USD 1.12");

    site.pass(Duration.ofDays(1));

    assertThat(latest().at("/rates/USD").asText()).isEqualTo("1.12");
    assertThat(latest().at("/older/NGN").asText()).isEqualTo("2026-06-15");
    assertThat(site.admin("/rates").open().text(".note.bad")).contains("it answered 403");
  }

  @Test
  void anAverageDropsOutliersAndDoesNotSplitAHundredfoldDifference() {
    first.gives("USD 1.10, SYP 130");
    second.gives("USD 1.12, SYP 13000");
    third.gives("USD 1.30");

    start("strategy: average", first, second, third);

    assertThat(latest().at("/rates/USD").asText()).isEqualTo("1.11");
    assertThat(latest().path("rates").has("SYP")).isFalse();
    assertThat(site.admin("/rates").open().text("main"))
        .contains("providers disagree, from 130 to 13000");
  }

  @Test
  void anUnbelievableRateIsHeldBackUntilSomeoneAcceptsIt() {
    start("bounds: {INR: {min: 90, max: 110}}", first);
    first.gives("USD 1.15, JPY -160, NGN 15.13, INR 111");

    site.pass(Duration.ofHours(3));

    assertThat(
            Stream.of("USD", "JPY", "NGN", "INR")
                .map(code -> latest().path("rates").path(code).asText()))
        .containsExactly("1.15", "160", "1513", "100");
    assertThat(site.admin("/rates").open().text("main"))
        .contains("not positive", "jumped from 1513", "outside rates.bounds");
    assertThat(site.run("rates", "accept", "JPY").status()).isEqualTo(1);

    assertThat(site.run("rates", "accept", "ngn").status()).isZero();
    site.admin("/rates/accept").post(Map.of("currency", "INR"));
    first.gives("USD 1.15, NGN 15.5");
    site.pass(Duration.ofHours(4));
    assertThat(Stream.of("NGN", "INR").map(code -> latest().path("rates").path(code).asText()))
        .containsExactly("15.5", "111");
  }

  @Test
  void theScheduleStaysWithinAQuotaAcrossRestarts() {
    first.answer(
        request ->
            FakeServer.Answer.of(
                200,
                first
                    .table(TestProvider.USUAL)
                    .body()
                    .replace("\"base", "\"success\":true,\"base")));
    site.clock().advance(Duration.ofDays(16));
    site.write("pricing.yml", first.in(TestSite.PRICING).replace("frankfurter", "fixer"))
        .set("FIXER_API_KEY", "k")
        .start();

    for (var hour = 0; hour < 30 * 24; hour += 5) {
      site.pass(Duration.ofHours(5));
      if (hour % 240 == 0) {
        site.start();
      }
    }
    assertThat(first.requests()).hasSizeBetween(70, 75);
    assertThat(site.admin("/rates").open().text(".tag.warn")).doesNotContain("of 100");

    var statuses =
        IntStream.range(0, 35)
            .mapToObj(i -> site.api("/rates/fetch").send("POST", "").status())
            .toList();
    assertThat(statuses).startsWith(200).endsWith(503);
    assertThat(first.requests()).hasSize(100);
    assertThat(site.admin("/rates").open().text(".tag.warn")).contains("100 of 100");
  }

  @Test
  void theDemoLeavesOutAnOutsideProviderAndShowsItsOwnTablesDate() {
    site.write("pricing.yml", TestSite.PRICING.replace("providers: []", "providers: [fixer]"))
        .start()
        .pass(Duration.ofDays(900));

    assertThat(site.visit("/").from("NG").open().text(".estimate")).contains("≈", "Sep 29, 2026");
    assertThat(site.admin("/rates").open().text("main")).doesNotContain("fixer");
  }

  @Test
  void ratesCanBeTurnedOff() {
    site.write("pricing.yml", TestSite.PRICING).start();

    assertThat(site.visit("/").from("NG").open().body()).doesNotContain("≈", "/converter");
    assertThat(site.visit("/converter").open().status()).isEqualTo(404);
  }

  @CanIgnoreReturnValue
  private TestSite start(String setting, TestProvider... providers) {
    var list =
        Stream.of(providers)
            .map(p -> "{name: frankfurter, url: '" + p.url() + "'}")
            .collect(joining(", "));
    return site.write(
            "pricing.yml",
            TestSite.PRICING.replace("providers: []", "providers: [" + list + "]\n  " + setting))
        .start()
        .settle();
  }

  private JsonNode latest() {
    return site.api("/rates/latest").open().json();
  }
}
