package dev.pricefront.web.pages;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.plumbing.Urls;
import dev.pricefront.testing.Amounts;
import dev.pricefront.testing.TestSite;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VisitorTest {
  @AutoClose
  static TestSite site = TestSite.of(TestSite.PRICING).set("TRUSTED_PROXIES", "1").start();

  @ParameterizedTest
  @CsvSource({"DE, EUR", "US, USD", "JP, JPY", "jp, JPY", "CA, USD", "BG, EUR", "NG, EUR"})
  void theCountryGivesTheCurrency(String country, String currency) {
    assertThat(site.visit("/").from(country).open().currency()).isEqualTo(currency);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "X-Vercel-IP-Country",
        "CloudFront-Viewer-Country",
        "X-Appengine-Country",
        "X-Country-Code"
      })
  void theUsualHeadersGiveTheCountry(String header) {
    assertThat(site.visit("/").header(header, "JP").open().currency()).isEqualTo("JPY");
  }

  @Test
  void frenchBrowserInBostonReadsFrenchAndPaysDollars() {
    var page = site.visit("/pricing").from("US").speaking("fr-FR").open();

    assertThat(page.language()).isEqualTo("fr");
    assertThat(page.price("pro")).isEqualTo(Amounts.money("USD 16"));
  }

  @Test
  void aSourceThatKnowsNothingGivesWayToTheNext() {
    var japan = "133.0.0.1";

    assertThat(site.visit("/").from("US").header("X-Forwarded-For", japan).open().currency())
        .isEqualTo("USD");
    assertThat(
            site.visit("/")
                .from("XX")
                .header("X-Forwarded-For", japan)
                .speaking("en-US")
                .open()
                .currency())
        .isEqualTo("JPY");
    assertThat(site.visit("/").from("T1").speaking("en-US").open().currency()).isEqualTo("USD");
  }

  @Test
  void theUrlBeatsTheCookieWhichBeatsTheCountry() {
    assertThat(
            site.visit("/?currency=jpy")
                .from("DE")
                .header("Cookie", "currency=USD")
                .open()
                .currency())
        .isEqualTo("JPY");
    assertThat(
            site.visit("/?currency=GBP")
                .from("DE")
                .header("Cookie", "a=\"; currency=USD")
                .open()
                .currency())
        .isEqualTo("USD");
    assertThat(site.visit("/").from("JP").header("Cookie", "currency=GBP").open().currency())
        .isEqualTo("JPY");
  }

  @Test
  void aChoiceIsRememberedAndAGuessIsNot() {
    assertThat(site.visit("/de/pricing?currency=JPY").open().header("Set-Cookie"))
        .contains("currency=JPY", "lang=de", "HttpOnly");
    assertThat(site.visit("/").from("JP").speaking("de").open().header("Set-Cookie")).isEmpty();
    assertThat(site.visit("/").header("Cookie", "lang=es").speaking("de").open().language())
        .isEqualTo("es");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "en;|en",
        "de;|de",
        ";;;,fr;q=x,ja;q=0.5|ja",
        "es;q=0.1,de-AT|de",
        "de;q=0,fr;q=0.2|fr",
        "sw|en",
        "*|en"
      })
  void badPartsOfAcceptLanguageAreSkipped(String header, String language) {
    assertThat(site.visit("/").speaking(header).open().language()).isEqualTo(language);
  }

  @Test
  void aNamedHeaderIsTheOnlyOneHeeded() {
    try (var own = TestSite.of(TestSite.PRICING).set("GEO_HEADER", "X-Geo").start()) {
      assertThat(own.visit("/").from("US").open().currency()).isEqualTo("EUR");
      assertThat(own.visit("/").header("X-Geo", "US,Mountain View").open().currency())
          .isEqualTo("USD");
      assertThat(
              own.visit("/").header("X-Geo", "georegion=1,country_code=JP,city=").open().currency())
          .isEqualTo("JPY");
      assertThat(own.set("GEO_HEADER", "none").start().visit("/").from("US").open().currency())
          .isEqualTo("EUR");
    }
  }

  @Test
  void noMalformedHeaderCookieOrQueryIsAnError() {
    var random = new Random(11);
    var pieces =
        List.of(
            ";",
            ",",
            "=",
            "\"",
            "[",
            "]",
            ":",
            "%",
            "%zz",
            "q=",
            "-",
            "_",
            "en",
            "x",
            "1.",
            "::",
            "currency=",
            "lang=",
            "demo_country=",
            " ",
            "*",
            "9".repeat(300),
            "a-".repeat(300));
    for (var i = 0; i < 300; i++) {
      Supplier<String> junk =
          () -> random.ints(6, 0, pieces.size()).mapToObj(pieces::get).collect(joining());
      var call =
          site.visit(
              "/pricing?quantity="
                  + Urls.encode(junk.get())
                  + "&currency="
                  + Urls.encode(junk.get()));
      for (var name :
          List.of(
              "Accept-Language",
              "Cookie",
              "X-Forwarded-For",
              "CF-IPCountry",
              "If-None-Match",
              "Accept-Encoding")) {
        call.header(name, junk.get());
      }
      assertThat(call.open().status()).isEqualTo(200);
    }
  }
}
