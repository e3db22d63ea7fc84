package dev.pricefront.web.pages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.Call;
import dev.pricefront.testing.Reply;
import dev.pricefront.testing.TestProvider;
import dev.pricefront.testing.TestSite;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CachedPagesTest {
  @AutoClose final TestSite site = TestSite.of(TestSite.PRICING).set("TRUSTED_PROXIES", "1");

  @Test
  void visitorsWhoDifferInOneThingNeverGetEachOthersPage() {
    site.write("pricing.yml", TestSite.PRICING + "discounts: [{percent: 40, countries: [BR]}]\n")
        .start();
    var calls =
        List.of(
            site.visit("/").from("BR"),
            site.visit("/").from("JP"),
            site.visit("/").from("BR").speaking("de"),
            site.visit("/fr/pricing").from("BR"),
            site.visit("/").from("BR").header("X-Forwarded-For", "200.160.2.3"),
            site.visit("/").from("BR").header("Cookie", "pricefront_currency=USD"),
            site.visit("/").header("Cookie", "demo_country=BR"));

    assertThat(
            calls.stream()
                .map(CachedPagesTest::cached)
                .map(
                    page ->
                        page.language()
                            + " "
                            + page.price("pro").decimal()
                            + " "
                            + page.html().select("option[value=BR][selected]").size()))
        .containsExactly(
            "en 15.00 0",
            "en 2400 0",
            "de 15.00 0",
            "fr 15.00 0",
            "en 9.00 0",
            "en 16.00 0",
            "en 15.00 1");
  }

  @Test
  void anEditShowsAtOnce() {
    cached(site.start().visit("/"));

    site.replace("pricing.yml", "EUR: 15,", "EUR: 17,").settle();

    assertThat(site.visit("/").open().price("pro").decimal()).isEqualTo("17.00");
  }

  @Test
  void aNewRateShowsAtOnce() {
    try (var provider = new TestProvider(site.clock())) {
      site.write("pricing.yml", provider.in(TestSite.PRICING)).start().settle();
      assertThat(cached(site.visit("/").from("NG")).text("#plan-pro .estimate")).contains("22,700");

      provider.gives(TestProvider.USUAL.replace("1513", "1540"));
      site.admin("/rates/fetch").post(Map.of());

      assertThat(site.visit("/").from("NG").open().text("#plan-pro .estimate")).contains("23,100");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {500, 1000, 1500})
  void aSaleStartsAtItsVeryMoment(int millis) {
    var from = site.clock().instant().plusMillis(millis);
    site.write(
            "pricing.yml",
            TestSite.PRICING + "sales: [{id: flash, percent: 20, from: " + from + "}]\n")
        .start();
    assertThat(cached(site.visit("/")).price("pro").decimal()).isEqualTo("15.00");

    site.clock().advance(Duration.ofMillis(millis));

    assertThat(site.visit("/").open().price("pro").decimal()).isEqualTo("12.00");
  }

  /** The first view renders the page, and the second finds it in the cache. */
  private static Reply cached(Call call) {
    call.open();
    return call.open();
  }
}
