package dev.pricefront.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.pricefront.money.Money;
import dev.pricefront.site.Problems;
import dev.pricefront.site.reader.PricingReader;
import dev.pricefront.testing.Amounts;
import dev.pricefront.testing.Cases;
import dev.pricefront.testing.TestSite;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckTest {
  private static final Charset WINDOWS = Charset.forName("windows-1252");

  @AutoClose final TestSite site = TestSite.of(TestSite.PRICING);

  @Test
  void everyProblemIsListedAtOnceWithItsLineAndMend() {
    site.write(
            "pricing.yml",
            """
            site: {name: A, name: B}
            currency:
              default: EUR
              countries: {USD: [UQ]}
            plans:
              - id: pro
                trail_days: 14
                prices:
                  month: {EUR: 15, USD: 0.20, JPY: 2400.50, GHS: 5}
                  year: {EUR: 190, USD: 144, JPY: 23000, KWD: 5.124}
            """)
        .write(
            "templates/copy/en.properties",
            """
            hero.title = From {por.month}
            hero.text = Only €99
            plan.pro.nme = Pro
            hero.text = Again
            faq.1.question = {pro.once}
            and a line that wrapped
            """)
        .write("templates/pages/sale.jte", "<p>\n${nothing}</p>");

    var outcome = site.run("check");

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.output())
        .contains(
            "pricing.yml:1: Duplicate \"name\"",
            "pricing.yml:4: \"UQ\" is not a country code",
            "pricing.yml:7: Unknown key \"trail_days\". Did you mean \"trial_days\"?",
            "pricing.yml:9: JPY has no decimals, so 2400.50 cannot be charged. Write 2400 or 2401.",
            "pricing.yml:9: USD 0.20 is under Stripe's minimum of USD 0.50",
            "pricing.yml:9: Stripe does not take GHS",
            "pricing.yml:9: warning: pro_month lacks KWD",
            "pricing.yml:10: warning: A year of pro costs EUR 190.00, more than twelve months at EUR 180.00",
            "pricing.yml:10: Stripe charges in steps of KWD 0.010, so 5.124 cannot be charged. Write 5.120 or 5.130.",
            "en.properties:1: {por.month}: there is no plan \"por\". Did you mean \"pro\"?",
            "en.properties:2: warning: \"€99\" matches no price",
            "en.properties:3: warning: Unknown key \"plan.pro.nme\": no page uses it. Did you mean \"plan.pro.name\"?",
            "en.properties:4: Duplicate key \"hero.text\": it is already on line 2",
            "en.properties:5: {pro.once}: plan pro has no \"once\"",
            "en.properties:6: Write this line as key = text",
            "de.properties: warning: Missing translation of faq.1.question, hero.text, hero.title",
            "templates/pages/sale.jte:2: There is no variable nothing");
  }

  @Test
  void whatWouldSilentlyDoNothingIsWarnedAboutOnce() {
    site.write(
            "pricing.yml",
            "site: {languages: [en, de]}\ncurrency: {default: EUR}\nplans: [{id: pro, prices: {month: {EUR: 15, USD: 17}}}]")
        .write(
            "templates/copy/en.properties",
            "hero.title = From $17\nplan.old.name = Old\ncompare.1.old = yes\nhero.txet = Typo")
        .write("templates/copy/de.properties", "hero.title = Hallo\nplan.old.name = Alt")
        .write("templates/copy/it.properties", "hero.title = Ciao")
        .write("templates/copy/nl.properties.txt", "hero.title = Hoi")
        .write("templates/pages/sale.jte", "<p>\n<b style=\"color: red\">Sale</b></p>");

    assertThat(site.run("check").output())
        .contains(
            "en.properties:1: warning: \"$17\" is not in EUR",
            "en.properties:2: warning: pricing.yml has no plan \"old\", so \"plan.old.name\" and 2 more",
            "it.properties: warning: This language is not offered",
            "nl.properties.txt: warning: This file is not used",
            "sale.jte:2: warning: Browsers will ignore")
        .containsOnlyOnce("hero.txet")
        .doesNotContain("de.properties");
  }

  @Test
  void warningsFailOnlyAStrictCheck() {
    site.replace("pricing.yml", "EUR: 144", "EUR: 200");

    assertThat(site.run("check").status()).isZero();
    assertThat(site.run("check", "--strict").status()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "EUR: 15.99",
        "eur: \"15,99\"",
        "EUR: €15.99",
        "EUR: '15,99 €'",
        "EUR: 15,99",
        "EUR: 15,99 €",
        "Eur: EUR 15.990000",
        "EUR:\u00a015.99"
      })
  void anAmountReadsTheSameHoweverItIsWritten(String written) {
    assertThat(amounts("{USD: 1, " + written + ", JPY: 100}"))
        .containsExactly("USD 1.00", "EUR 15.99", "JPY 100");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {EUR: "1,500"}        | EUR 1,500 is ambiguous: it could mean 1500 or 1.5
          {EUR: 1,500, USD: 5}  | EUR 1,500 is ambiguous
          {EUR: 1.500}          | EUR 1.500 is ambiguous
          {EUR: 15.999}         | too many decimals for EUR
          {EUR: 15, 99}         | has a comma and a space
          {EUR: $15}            | "$" does not mean EUR
          {EUR: -15}            | is not an amount
          {EUR: 1e9}            | is not an amount
          {EUR: }               | is not an amount
          {EUR: 15, eur: 16}    | Duplicate "eur"
          {EUR: 99999999999999999999999} | too large
          {EURO: 15}            | not a currency code
          {USD: 15}             | no amount in EUR, the default currency
          15                    | An amount needs its currency
          [15]                  | Keys belong here
          {EUR: 15              | not valid YAML
          """)
  void aDoubtfulAmountGetsAMessageAndNeverAGuess(String written, String message) {
    var outcome = site.write("pricing.yml", file(written)).run("check");

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.output()).containsPattern("pricing.yml:[56]: .*" + Pattern.quote(message));
  }

  @TestFactory
  Stream<DynamicTest> filesReadTheSameHoweverAnEditorSavedThem() {
    var pricing =
        TestSite.PRICING.replace("Test Shop", "Café Müller").replace("EUR: 15,", "EUR: €15,");
    var copy = "hero.title = Schön für €15 \\\n  im Monat\n";
    Map<String, Function<String, byte[]>> editors =
        Map.of(
            "UTF-8 with a byte-order mark",
            text -> ("\ufeff" + text).getBytes(UTF_8),
            "UTF-16BE with a byte-order mark",
            text -> text.getBytes(UTF_16),
            "UTF-16LE with a byte-order mark",
            text -> ("\ufeff" + text).getBytes(UTF_16LE),
            "UTF-16LE",
            text -> text.getBytes(UTF_16LE),
            "Windows-1252 with CRLF",
            text -> text.replace("\n", "\r\n").getBytes(WINDOWS),
            "UTF-8 with CR",
            text -> text.replace("\n", "\r").getBytes(UTF_8));
    site.start();

    return Cases.each(
        editors,
        (name, editor) -> {
          site.write("pricing.yml", TestSite.PRICING)
              .write("templates/copy/DE.properties", "")
              .settle();
          site.write("pricing.yml", editor.apply(pricing))
              .write("templates/copy/DE.properties", editor.apply(copy))
              .settle();

          assertThat(site.visit("/de/pricing/usd").open().text(".brand, h1"))
              .isEqualTo("Café Müller Schön für 16 US$ im Monat");
        });
  }

  @Test
  void aCodePageThatCannotBeToldIsNamed() {
    site.write(
        "templates/copy/ja.properties",
        "#\nhero.title = 料金".getBytes(Charset.forName("Shift_JIS")));

    assertThat(site.run("check").output()).contains("ja.properties:2:", "Save the file as UTF-8");
  }

  static List<Arguments> hostileFiles() {
    var bomb = new StringBuilder("a0: &a0 [x, x, x, x, x, x, x, x, x]\n");
    for (var i = 1; i < 12; i++) {
      bomb.append("a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(9) + "]\n");
    }
    return List.of(
        arguments(bomb.toString(), "aliases written out, the file is too large"),
        arguments("[".repeat(500_000), "nested too deeply"),
        arguments("#".repeat(2_000_000), "the limit is 1 MB"),
        arguments("", "The file is empty"),
        arguments("plans: &p [*p]", "needs an anchor &p"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("hostileFiles")
  void aHostileFileIsRefused(String file, String message) {
    var outcome = site.write("pricing.yml", file).run("check");

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.output()).contains(message);
  }

  @Test
  void norwayIsACountryAndAnchorsMayShareAmounts() {
    site.replace("pricing.yml", "[CA, AU]", "[NO]")
        .replace("pricing.yml", "month: {EUR: 15,", "month: &same {EUR: 15,")
        .replace("pricing.yml", "{EUR: 12.50, USD: 13, JPY: 2000}", "*same");

    assertThat(site.start().visit("/").from("NO").open().price("team"))
        .isEqualTo(Amounts.money("USD 16"));
  }

  private static String file(String amounts) {
    return "currency: {default: EUR}\nplans:\n- id: pro\n  prices:\n    month: " + amounts + "\n";
  }

  private static List<String> amounts(String written) {
    var problems = new Problems();
    var pricing = PricingReader.read(file(written), problems);
    assertThat(problems.list()).isEmpty();
    return pricing.written().get(0).amounts().values().stream().map(Money::toString).toList();
  }
}
