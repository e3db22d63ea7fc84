package dev.pricefront.web.publish;

import static dev.pricefront.testing.Amounts.money;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.plumbing.Json;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.TestSite;
import java.nio.file.Files;
import java.util.List;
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
  void eachKindOfBrokenEditKeepsTheOldSiteAndTellsTheEditor() {
    var before = site.start().visit("/").open().body();
    var page = "templates/pages/pricing.jte";
    var head = "@param dev.pricefront.web.view.Page page\n";
    var edits =
        List.of(
            List.of(page, head + "<p>\n@if(true)\n</p>", page + ":"),
            List.of(page, head + "<div>\n<p></div>", page + ":3: Unclosed tag <p>"),
            List.of(page, head + "@template.parts.none()", page + ":2: parts/none.jte not found"),
            List.of(
                page,
                head + "\n${page.text(\"nope\")}",
                page + ":3: There is no copy for \"nope\""),
            List.of(
                page,
                head
                    + "@template.layout(page = page, title = \"\", content = @`\n\n${page.text(\"nope\")}\n`)",
                page + ":4: There is no copy"),
            List.of(page, head + "${page.asset(\"site.cs\")}", "Did you mean \"site.css\"?"),
            List.of(
                page,
                head
                    + "@if(page.language().equals(\"ja\"))${1 / 0}@endif data-amount= name=\"price\"",
                page + ":2: This fails when it is shown"),
            List.of(page, head + "@for(;page != null;)endless@endfor", "endless loop"),
            List.of(page, "", "comes out empty"),
            List.of(page, "<p>Soon</p>", "lost its prices"),
            List.of("templates/pages/admin.jte", "Hi", "/admin belongs to Pricefront"),
            List.of("templates/pages/my sale.jte", "Hi", "letters, digits and hyphens"),
            List.of(COPY, "hero.title = {gold.month}", COPY + ":1: {gold.month}: there is no plan"),
            List.of(COPY, "ui.save = Save {procent}", "Did you mean \"percent\"?"));

    for (var edit : edits) {
      site.write(edit.get(0), edit.get(1)).settle();

      assertThat(site.visit("/").open().body()).as(edit.get(1)).isEqualTo(before);
      assertThat(site.admin("").open().text(".note.bad")).contains(edit.get(2));
      Io.run(() -> Files.delete(site.folder().resolve(edit.get(0))));
    }
    assertThat(site.settle().admin("").open().text(".note.bad")).isEmpty();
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
