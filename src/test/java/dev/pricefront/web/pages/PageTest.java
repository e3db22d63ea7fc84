package dev.pricefront.web.pages;

import static dev.pricefront.testing.Amounts.money;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.plumbing.Json;
import dev.pricefront.testing.TestSite;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PageTest {
  private static final String PRICING =
      """
      site: {name: "Tom & <Jerry>"}
      currency: {default: EUR}
      tax: {behavior: inclusive, currencies: {USD: exclusive}}
      plans:
        - id: pro
          prices:
            month: {EUR: 29, USD: 19.99, JPY: 80, ISK: 1000}
            year: {EUR: 290, USD: 239.88, JPY: 720, ISK: 10000}
        - id: team
          seats: {min: 2, max: 100}
          prices:
            month: {EUR: 12.50, USD: 8.29, JPY: 2000, ISK: 1790}
      """;

  @AutoClose static TestSite site = TestSite.of(PRICING).start();
  @AutoClose static TestSite example = TestSite.example().start();

  @Test
  void aYearShowsItsTwelfthBesideTheChargeAndRoundsItsSavingDown() {
    var page = site.visit("/pricing?interval=year").open();

    assertThat(page.text("#plan-pro .price")).contains("€24.17", "€290 billed yearly", "Save 16%");
    assertThat(page.price("pro")).isEqualTo(money("EUR 290"));
    assertThat(page.text("#plan-team .price")).contains("€12.50", "per seat / month");
  }

  @Test
  void theSavingIsThatOfTheVisitorsCurrency() {
    assertThat(site.visit("/").from("JP").open().text(".switch .saving"))
        .isEqualTo("Save up to 25%");
    assertThat(site.visit("/").from("US").open().text(".saving")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"7, 87.50", "1, 25", "5000, '1,250'", "x, 25"})
  void seatsHaveATotalWithinThePlansRange(String quantity, String total) {
    assertThat(site.visit("/?quantity=" + quantity).open().text(".total"))
        .contains("€" + total + " a month");
  }

  @Test
  void taxIsLabelledByCurrency() {
    assertThat(site.visit("/").from("US").open().text("#plan-pro")).contains("before tax");
    assertThat(site.visit("/").from("DE").open().text("#plan-pro")).contains("tax included");
  }

  @Test
  void aDollarSaysWhoseItIsUnlessTheReaderIsKnownNotToMistakeIt() {
    assertThat(site.visit("/").from("US").open().text("[data-plan=pro]")).isEqualTo("$19.99");
    assertThat(site.visit("/?currency=USD").from("AU").open().text("[data-plan=pro]"))
        .isEqualTo("US$19.99");
    assertThat(site.visit("/en/pricing/usd").from("US").open().text("[data-plan=pro]"))
        .isEqualTo("US$19.99");
  }

  @Test
  void aPageWithItsCurrencyInThePathIsTheSameForEveryone() {
    var first =
        site.visit("/de/pricing/isk")
            .from("US")
            .speaking("ja")
            .header("Cookie", "currency=JPY; demo_country=JP")
            .open();

    assertThat(first.body()).isEqualTo(site.visit("/de/pricing/isk?currency=EUR").open().body());
    assertThat(first.text("[data-plan=pro]")).isEqualTo("1.000 ISK");
    assertThat(first.header("Cache-Control")).startsWith("public");
    assertThat(first.header("Set-Cookie")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"/", "/pricing", "/de/pricing", "/pricing?currency=USD", "/api/pricing"})
  void whatDependsOnTheVisitorIsPrivate(String path) {
    var reply = site.visit(path).open();

    assertThat(reply.status()).isEqualTo(200);
    assertThat(reply.header("Cache-Control")).startsWith("private");
    assertThat(reply.header("Content-Security-Policy"))
        .contains("default-src 'self'")
        .doesNotContain("unsafe");
    assertThat(reply.header("X-Content-Type-Options")).isEqualTo("nosniff");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/nothing",
        "/xx/pricing",
        "/en/pricing/gbp",
        "/a/b/c/d",
        "/static/none.css",
        "/welcome"
      })
  void anUnknownAddressIsAPageThatNoOneKeeps(String path) {
    var reply = site.visit(path).speaking("en").open();

    assertThat(reply.status()).isEqualTo(404);
    assertThat(reply.header("Cache-Control")).contains("no-store");
    assertThat(reply.text("h1")).isEqualTo("Page not found");
  }

  @Test
  void anUnchangedPageIsNotSentAgainAndAChangedVisitorGetsTheirs() throws IOException {
    var first = site.visit("/").from("US").header("Accept-Encoding", "br, gzip").open();
    var unzipped =
        new GZIPInputStream(new ByteArrayInputStream(first.response().body())).readAllBytes();

    assertThat(unzipped)
        .isEqualTo(
            site.visit("/")
                .from("US")
                .header("Accept-Encoding", "gzip;q=0")
                .open()
                .response()
                .body());
    assertThat(
            site.visit("/")
                .from("US")
                .header("If-None-Match", first.header("ETag"))
                .open()
                .status())
        .isEqualTo(304);
    assertThat(
            site.visit("/")
                .from("DE")
                .header("If-None-Match", first.header("ETag"))
                .open()
                .status())
        .isEqualTo(200);
    assertThat(site.visit("/").from("US").send("HEAD", "").header("ETag"))
        .isEqualTo(first.header("ETag"));
  }

  @Test
  void htmxGetsAWholePage() {
    assertThat(site.visit("/").header("HX-Request", "true").open().body())
        .isEqualTo(site.visit("/").open().body());
  }

  @Test
  void theExamplesCopyNeverShowsOnAnotherSite() {
    var page = site.visit("/de/pricing").open();

    assertThat(page.text("h2")).isEqualTo("pro team");
    assertThat(page.text("h1")).isEqualTo("Preise");
    assertThat(page.body()).doesNotContain("Notiz", "Acme", "<Jerry>");
    assertThat(page.text(".brand")).isEqualTo("Tom & <Jerry>");
  }

  @Test
  void searchEnginesAreToldOfEveryLanguageAndOffer() {
    var html = site.visit("/de/pricing/jpy").open().html();
    var offers =
        Json.parse(html.select("script[type='application/ld+json']").html())
            .orElseThrow()
            .path("offers");

    assertThat(html.select("link[rel=canonical]").attr("href"))
        .matches("http://localhost:\\d+/de/pricing/jpy");
    assertThat(html.select("link[hreflang]").eachAttr("hreflang"))
        .containsExactlyInAnyOrder("en", "de", "fr", "es", "ja", "ar", "x-default");
    assertThat(
            offers
                .valueStream()
                .map(o -> o.path("priceCurrency").asText() + o.path("price").asText()))
        .containsExactly("JPY80", "JPY720", "JPY2000");
    var sitemap = site.visit("/sitemap.xml").open().html().select("loc").eachText();
    assertThat(sitemap)
        .hasSize(6 * 5)
        .allSatisfy(
            url ->
                assertThat(site.visit(URI.create(url).getPath()).open().status()).isEqualTo(200));
  }

  @Test
  void theApiGivesThePagesPrices() {
    var json = site.visit("/api/pricing?country=jp&lang=de-AT").from("US").open().json();
    var year = json.at("/plans/0/prices/1");

    assertThat(json.path("language").asText()).isEqualTo("de");
    assertThat(year.path("amount").textValue()).isEqualTo("720");
    assertThat(year.path("currency").textValue()).isEqualTo("JPY");
    assertThat(year.path("price").asText())
        .isEqualTo(site.visit("/?interval=year").open().form("pro").get("price"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"country=Germany", "currency=GBP", "lang=!"})
  void theApiNamesAWrongParameter(String query) {
    var reply = site.visit("/api/pricing?" + query).open();

    assertThat(reply.status()).isEqualTo(400);
    assertThat(reply.header("Content-Type")).isEqualTo("application/problem+json");
    assertThat(reply.json().path("detail").asText()).startsWith(query.split("=", 2)[0]);
  }

  @Test
  void theExampleHasEveryKindOfPlanAndNoProblems() {
    var page = example.visit("/").open();

    assertThat(page.text(".card h2")).isEqualTo("Free Pro Team Lifetime Enterprise");
    assertThat(page.html().select("#currency option").eachAttr("value"))
        .hasSizeGreaterThanOrEqualTo(15)
        .contains("JPY", "KRW", "INR", "ISK");
    assertThat(page.html().select("footer a[href='https://db-ip.com']")).hasSize(1);
    assertThat(example.run("check", "--strict").status()).isZero();
  }

  @Test
  void theDemoSaysSoAndCanBeViewedFromAnyCountry() {
    var reply = example.visit("/demo/view-as?country=KR&back=//evil.example").open();

    assertThat(reply.header("Location")).isEqualTo("/");
    assertThat(reply.header("Set-Cookie")).contains("demo_country=KR");
    assertThat(example.visit("/").from("US").header("Cookie", "demo_country=KR").open().currency())
        .isEqualTo("KRW");
    assertThat(example.visit("/nothing").open().text(".demo")).contains("Demo", "View as country");
    assertThat(example.folder().resolve("data").toFile().list()).containsExactly("demo");
  }

  @Test
  void aPageForOneBuyerIsKeptByNoOneAndCarriesThemThroughItsLinks() {
    var page = site.visit("/en/pricing/usd?ref=%22%3E7").open();

    assertThat(page.header("Cache-Control")).contains("private", "no-store");
    assertThat(page.html().select("#interval-year, #languages a").eachAttr("href"))
        .isNotEmpty()
        .allMatch(url -> url.endsWith("ref=%22%3E7"));
    assertThat(page.fields("#controls form")).containsEntry("ref", "\">7");
    assertThat(site.visit("/en/pricing/usd").open().body())
        .doesNotContain("ref=%22", "name=\"ref\"");
    assertThat(site.visit("/?ref=" + "x".repeat(201)).open().status()).isEqualTo(400);
  }
}
