package dev.pricefront.web.publish;

import static dev.pricefront.testing.Amounts.money;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.plumbing.Json;
import dev.pricefront.testing.TestSite;
import java.util.function.Supplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class EditingTest {
  private static final String COPY = "templates/copy/en.properties";
  private static final String CAMPAIGN =
      """
      @import dev.pricefront.web.view.*
      @param Page page
      @param Prices prices
      @template.layout(page = page, title = page.text("sale.title"), content = @`
        <h1>${page.text("sale.title")}</h1>
        @template.parts.card(page = page, card = prices.card("pro"))
      `)
      """;

  @AutoClose final TestSite site = TestSite.of(TestSite.PRICING);

  @Test
  void copyIsLiveOnceSavedAndStaysText() {
    site.start()
        .write(
            COPY,
            "hero.title = <script>alert('$1')</script> {pro.month}\nplan.pro.name = </script>\"")
        .settle();

    var page = site.visit("/").from("JP").open();

    assertThat(page.text("h1")).isEqualTo("<script>alert('$1')</script> ¥2,400");
    assertThat(
            Json.parse(page.html().select("script:not([src])").html())
                .orElseThrow()
                .at("/offers/0/name")
                .asText())
        .isEqualTo("</script>\"");
  }

  @Test
  void aNewCopyFileAddsALanguageThatFallsBackKeyByKey() {
    site.start()
        .write(COPY, "plan.pro.name = Pro\nplan.pro.tagline = Best")
        .write("templates/copy/pt_br.properties", "plan.pro.name = Profissional")
        .settle();

    var page = site.visit("/").speaking("pt-BR").open();

    assertThat(page.language()).isEqualTo("pt-BR");
    assertThat(page.text("#plan-pro")).contains("Profissional", "Best", "per month");
  }

  @Test
  void aNewTemplateAddsAPageThatCanSell() {
    site.start()
        .write(COPY, "sale.title = Only {pro.month}")
        .write("templates/pages/spring-sale.jte", CAMPAIGN)
        .settle();

    assertThat(site.visit("/spring-sale").from("JP").open().text("h1")).isEqualTo("Only ¥2,400");
    assertThat(site.buy("/de/spring-sale/usd", "pro").status()).isEqualTo(303);
    assertThat(site.visit("/sitemap.xml").open().body()).contains("/fr/spring-sale");
  }

  @Test
  void aStaticFilesUrlChangesWithItsContent() {
    Supplier<String> url =
        () -> site.visit("/").open().html().select("link[rel=stylesheet]").attr("href");
    site.start();
    var before = url.get();

    site.write("static/site.css", "body { color: red }").settle();

    assertThat(url.get()).isNotEqualTo(before);
    assertThat(site.visit(url.get()).open().header("Cache-Control")).contains("immutable");
    assertThat(site.visit(before).open().header("Cache-Control")).doesNotContain("immutable");
    assertThat(site.visit(before).open().body()).isEqualTo("body { color: red }");
  }

  @Test
  void savingThePricingFileRepricesTheDemo() {
    site.start().replace("pricing.yml", "EUR: 300", "EUR: 333").settle();

    assertThat(site.visit("/").open().price("lifetime")).isEqualTo(money("EUR 333"));
    assertThat(site.visit(site.buy("/", "lifetime").header("Location")).open().text("#due"))
        .isEqualTo("€333.00");
  }

  @Test
  void aTemplateThatFailsForOneVisitorGivesThemTheBundledPage() {
    site.run("init");
    site.replace(
            "templates/pages/pricing.jte",
            "<h1>",
            "<h1>Mine ${prices.currency().code().equals(\"JPY\") ? prices.card(\"x\").id() : \"\"}")
        .start();

    assertThat(site.visit("/").open().text("h1")).startsWith("Mine");
    assertThat(site.visit("/").from("JP").open().text("h1")).isNotEmpty().doesNotContain("Mine");
    assertThat(site.visit("/").from("JP").open().price("pro")).isEqualTo(money("JPY 2400"));
  }

  @Test
  void aRestartAfterABrokenEditServesTheLastGoodSite() {
    site.start().write("pricing.yml", "plans: [").start();

    assertThat(site.visit("/").open().price("pro")).isEqualTo(money("EUR 15"));
    assertThat(site.visit("/health").open().json().path("status").asText()).isEqualTo("degraded");
  }

  @Test
  void aNewPlanWaitsForApplyAndThenGoesLive() {
    site.live()
        .replace(
            "pricing.yml",
            "rates:",
            "  - {id: gold, prices: {once: {EUR: 9, USD: 9, JPY: 900}}}\nrates:")
        .settle();
    assertThat(site.visit("/").open().body()).doesNotContain("gold");
    assertThat(site.admin("").open().text("main"))
        .contains("gold_once is missing", "create price gold_once");

    assertThat(site.apply().settle().visit("/").open().price("gold")).isEqualTo(money("EUR 9"));
  }

  @Test
  void anEditToCopyCostsNoReadOfStripe() {
    site.live().stripe().forgetRequests();

    assertThat(site.write(COPY, "hero.title = New").settle().visit("/").open().text("h1"))
        .isEqualTo("New");
    assertThat(site.stripe().requests()).isEmpty();
  }
}
