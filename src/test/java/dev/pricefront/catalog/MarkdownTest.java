package dev.pricefront.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.money.PriceFormat;
import dev.pricefront.plumbing.Disk;
import dev.pricefront.site.Copy;
import dev.pricefront.site.Problems;
import dev.pricefront.site.copy.CopyReader;
import dev.pricefront.site.files.SiteFolder;
import dev.pricefront.site.reader.PricingReader;
import dev.pricefront.testing.Io;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Markup, escapes and typed prices, from the copy file to what a visitor who pays in yen reads. */
class MarkdownTest {
  private static final String MARKDOWN = "copy_format: markdown";
  private static final String PLAIN = "copy_format: plain";
  private static final String PRICING =
      """
      site: {name: '*A* <b> [c](/d)', %s}
      currency: {default: USD}
      plans:
        - {id: pro, prices: {month: {USD: 10, JPY: 1500}, year: {USD: 48, JPY: 7200}}}
        - {id: big, prices: {once: {USD: 1000, JPY: 150000}}}
      """;

  @TempDir Path folder;
  private final Problems problems = new Problems();
  private final List<String> replacements = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          **Bold**, _soft_, `a<b`      | <strong>Bold</strong>, <em>soft</em>, <code>a&lt;b</code> | Bold, soft, a<b
          [Terms](/terms?a=1&b=2)      | <a href="/terms?a=1&amp;b=2">Terms</a>                    | Terms
          [x](/a"onclick="b)           | <a href="/a%22onclick=%22b">x</a>                         | x
          <help@example.com>           | <a href="mailto:help@example.com">help@example.com</a>    | help@example.com
          [$10 a month](/USD10)        | <a href="/USD10">¥1,500 a month</a>                       | ¥1,500 a month
          月額**{pro.month}**です       | 月額<strong>¥1,500</strong>です                            | 月額¥1,500です
          **$10** {pro.year_per_month} | <strong>¥1,500</strong> ¥600                              | ¥1,500 ¥600
          $ **10** only                | ¥1,500<strong></strong> only                              | ¥1,500 only
          **{site}**                   | <strong>*A* &lt;b&gt; [c](/d)</strong>                    | *A* <b> [c](/d)
          Has:\\n- a\\n- b             | Has:<ul class="list"><li>a</li><li>b</li></ul>            | Has:/• a/• b
          2. a\\n3. b                  | <ol class="list" start="2"><li>a</li><li>b</li></ol>      | • a/• b
          a\\nb\\n\\nc                 | a<br>b<br><br>c                                           | a/b/c
          \\*a\\* \\$10 \\{site\\}     | *a* $10 {site}                                            | *a* $10 {site}
          {"**$10**"} {"{site}"}       | **$10** {site}                                            | **$10** {site}
          """)
  void markdownGivesHtmlAndPlainText(String written, String html, String plain) {
    var text = read(MARKDOWN, written);

    assertThat(text.html()).isEqualTo(html);
    assertThat(text.plain().replace("\n", "/")).isEqualTo(plain);
    assertThat(problems.list()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "* Before tax",
        "1. Mai *",
        "-",
        "# of users*",
        "[Beta]: soon",
        "5 * 3 * 2",
        "a_b_c",
        "\ue000 *"
      })
  void textThatOnlyLooksLikeMarkupStays(String written) {
    assertThat(read(MARKDOWN, written)).isEqualTo(RichText.of(written));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[x](javascript:alert(1))",
        "[x](JaVa&#83;cript:alert(1))",
        "[x](data:text/html,a)",
        "[x](//example.com)",
        "[x]({site})",
        "[x](/a?b={currency})",
        "![x](/a.png)"
      })
  void anUnsafeLinkOrAPictureLeavesOnlyItsText(String written) {
    assertThat(read(MARKDOWN, written).html()).isEqualTo("x");
    assertThat(problems.list()).singleElement().asString().contains("en.properties:1: warning:");
  }

  @Test
  void htmlIsShownAsText() {
    assertThat(read(MARKDOWN, "<script>a</script>").html())
        .isEqualTo("&lt;script&gt;a&lt;/script&gt;");
    assertThat(problems.list()).singleElement().asString().contains("cannot hold HTML");
  }

  @Test
  void endlessNestingIsRefused() {
    read(MARKDOWN, "*".repeat(4000) + "a" + "*".repeat(4000));

    assertThat(problems.list()).singleElement().asString().contains("nested too deeply");
  }

  @Test
  void plainCopyHasNoMarkupButHasTheQuotedEscape() {
    assertThat(read(PLAIN, "**a** [b](/c) \\$10 {\"$10\"} {\"{\"}{pro.month}{\"}\"}"))
        .isEqualTo(RichText.of("**a** [b](/c) ¥1,500 $10 {¥1,500}"));
    assertThat(problems.list()).isEmpty();
  }

  @Test
  void everyReplacementIsListed() {
    read(PLAIN, "It saved us $10, at $4 per GB, not {\"$48\"}");

    assertThat(replacements)
        .containsExactly(
            "templates/copy/en.properties:1: note: \"$10\" is replaced by {pro.month}."
                + " To keep it as typed, write {\"$10\"}.",
            "templates/copy/en.properties:1: note: \"$4\" is replaced by {pro.year_per_month}."
                + " To keep it as typed, write {\"$4\"}.");
  }

  @Test
  void typedPricesCanAllBeKept() {
    assertThat(read("typed_prices: keep", "$10, $99, {pro.month}").plain())
        .isEqualTo("$10, $99, ¥1,500");
    assertThat(replacements).isEmpty();
    assertThat(problems.list()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"$0.00325", "$1.00025", "0,00325 $"})
  void aLongFractionIsReadWhole(String written) {
    assertThat(read(PLAIN, written).plain()).isEqualTo(written);
    assertThat(problems.list()).singleElement().asString().contains(written + "\" matches no");
  }

  @Test
  void aProductsNameIsPlain() {
    var wording = wording(MARKDOWN, "plan.pro.name = **Pro** by {site} {\"{site}\"}");
    var pricing = wording.catalog().pricing();

    assertThat(
            new ProductDefinitions(pricing, wording.copy()).name(pricing.slots().get(0).product()))
        .isEqualTo("Pro by *A* <b> [c](/d) {site}");
  }

  private RichText read(String setting, String written) {
    var wording = wording(setting, "x = " + written);
    assertThat(wording.text("x")).isEqualTo(wording.richText("x").plain());
    return wording.richText("x");
  }

  private Wording wording(String setting, String line) {
    var yaml = PRICING.formatted(setting);
    Io.run(() -> Files.writeString(folder.resolve("pricing.yml"), yaml));
    Io.run(() -> Disk.replace(folder.resolve(Copy.fileOf(Locale.ENGLISH)), line.getBytes(UTF_8)));
    var pricing = PricingReader.read(yaml, problems);
    var copy = CopyReader.read(new SiteFolder(folder).read(), pricing, problems);
    var catalog = new Catalog(pricing, PriceList.declaredIn(pricing));
    var baked = new BakedPrices(catalog);
    for (var phrase : copy.own().get(Locale.ENGLISH).values()) {
      baked.check(phrase, problems);
      replacements.addAll(baked.replacements(phrase));
    }
    Placeholders.check(copy, pricing, problems);
    var yen = Terms.plain(Currency.getInstance("JPY"));
    return new Wording(copy, catalog, baked, yen, PriceFormat.of(Locale.ENGLISH));
  }
}
