package dev.pricefront.web.validation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.plumbing.BasePath;
import dev.pricefront.site.Problem;
import dev.pricefront.site.Problems;
import dev.pricefront.site.copy.CopyReader;
import dev.pricefront.site.files.SiteFolder;
import dev.pricefront.site.reader.Read;
import dev.pricefront.testing.TestSite;
import dev.pricefront.web.render.CompiledSite;
import dev.pricefront.web.templates.Templates;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrandRulesTest {
  private static final String PLANS =
      """
      currency: {default: EUR}
      plans: [{id: pro, prices: {month: {EUR: 15}}}]
      """;
  private static final String COPY = "templates/copy/en.properties";

  @AutoClose final TestSite site = TestSite.example();
  private final Problems problems = new Problems();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          accent: #0f766e                       | as # begins a comment
          accent: teal                          | is not a colour
          theme: sepia                          | one of: light, dark, both
          font: "a; } body { color: red"        | is not a font
          font: {bold: icon.png}                | bold needs a file
          font: text.woff2                      | There is no file static/text.woff2
          font: https://cdn.example.com/a.woff2 | allow: {font: [https://cdn.example.com]}
          logo: https://cdn.example.com/a.svg   | allow: {image: [https://cdn.example.com]}
          logo: ftp://example.com/a.svg         | is not a web address
          logo: icon.sgv                        | Did you mean "icon.svg"?
          wordmark: {dark: icon.svg}            | Name one file, or two
          share_image: icon.svg                 | do not show SVG
          home: "javascript:alert(1)"           | is not a link
          sections: [hero, questions]           | cannot do without plans
          sections: [hero, plans, hero]         | Duplicate "hero"
          """)
  void aMistakeInTheBrandIsNamedAtItsLine(String line, String message) {
    read("site: {languages: [en]}\nbrand:\n  " + line);

    assertThat(problems.list()).singleElement().asString().contains("pricing.yml:3:", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          banner.url = javascript:alert(1) | is not a link
          header.1.label = Docs            | not shown without header.1.url
          quotation.2.name = Ann           | not shown without quotation.2.text
          customer.1.logo = gone.svg       | There is no file static/gone.svg
          """)
  void soIsOneInItsCopy(String line, String message) {
    site.write(COPY, line + "\nbanner.text = New\ncustomer.1.name = Acme");
    read("site: {languages: [en]}");

    assertThat(problems.list()).singleElement().asString().contains("en.properties:1:", message);
  }

  @Test
  void theStylesheetHasOneThemeTheFontsAndTheSitesOwnRules() {
    site.write("static/text.woff2", "font").write("static/brand.css", ".own { color: teal; }");
    var assets =
        read("""
            site: {languages: [en], allow: {style: [https://f.example], font: [https://f.example]}}
            brand:
              accent: fc0
              theme: dark
              font: text.woff2
              heading_font: {family: "Old Press, serif", stylesheet: "https://f.example/c?a=1;2"}""")
            .assets();

    assertThat(problems.list()).isEmpty();
    assertThat(stylesheet())
        .startsWith("@import url(\"https://f.example/c?a=1;2\");\n.own { color: teal; }")
        .contains(
            ":root { color-scheme: dark;",
            "--accent: #ffcc00;",
            "src: url(\"" + assets.url("text.woff2").replace("/static/", ""),
            "font-family: \"Old Press\", serif");
  }

  @Test
  void withoutABrandTheStylesheetIsEmptyOrTheSitesOwn() {
    site.write("pricing.yml", PLANS);
    assertThat(stylesheet()).isEmpty();
    site.write("static/brand.css", ".own {}").settle();
    assertThat(site.visit("/static/brand.css").open().body()).isEqualTo(".own {}");
    assertThat(site.visit("/pricing").open().body()).doesNotContain("/static/brand.");
  }

  @Test
  void aReleasesTemplatesAreNamedWithTheKeysThatTheyIgnore() throws IOException {
    for (var name : List.of("templates/layout.jte", "templates/parts/card.jte")) {
      site.write(name, Files.readAllBytes(Path.of("src/test/resources/releases/1/site", name)));
    }
    site.write(COPY, "banner.text = New\nplan.pro.badge = Best\nplan.pro.feature.1 = **All**");
    read("site: {languages: [en], copy_format: markdown}\nbrand: {logo: icon.svg}");

    assertThat(problems.list().stream().map(Problem::toString))
        .satisfiesExactly(
            layout -> assertThat(layout).contains("layout.jte", "ignores banner.text, brand.logo."),
            card ->
                assertThat(card)
                    .contains("card.jte", "plan.pro.badge, the Markdown in plan.pro.feature.1."));
  }

  @Test
  void aKeyThatTheSitesOwnTemplateAsksForIsNoPartOfTheBrand() {
    site.write(COPY, "banner.text = New")
        .write("templates/layout.jte", "${page.text(\"banner.text\")}");
    var files = new SiteFolder(site.folder()).read();

    assertThat(CopyReader.read(files, Read.pricing(PLANS), problems).needsStyles()).isFalse();
  }

  @Test
  void checkListsAReplacedPriceWithoutFailing() {
    site.write("pricing.yml", "site: {languages: [en]}\n" + PLANS)
        .write(COPY, "hero.text = It saved us €15");
    var outcome = site.run("check", "--strict");

    assertThat(outcome.output())
        .contains("en.properties:1: note: \"€15\" is replaced by {pro.month}");
    assertThat(outcome.status()).isZero();
  }

  private CompiledSite read(String top) {
    site.write("pricing.yml", top + "\n" + PLANS);
    return SiteCompiler.compile(
        new SiteFolder(site.folder()).read(), Templates.BUNDLED, BasePath.ROOT, problems);
  }

  private String stylesheet() {
    return site.start().visit("/static/brand.css").open().body();
  }
}
