package dev.pricefront.catalog;

import static dev.pricefront.testing.Amounts.plain;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.money.PriceFormat;
import dev.pricefront.plumbing.Disk;
import dev.pricefront.site.Problems;
import dev.pricefront.site.copy.CopyReader;
import dev.pricefront.site.files.SiteFolder;
import dev.pricefront.site.reader.PricingReader;
import dev.pricefront.testing.Io;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Currency;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WordingTest {
  private static final String PRICING =
      """
      site: {name: Acme}
      currency: {default: EUR}
      plans:
        - {id: free, kind: free, url: /start}
        - id: pro
          trial_days: 14
          prices:
            month: {EUR: 15, USD: 16, JPY: 2400}
            year: {EUR: 144, USD: 150, JPY: 23000}
        - id: big
          prices:
            year: {EUR: 1440, USD: 1500, JPY: 230000}
        - {id: a, prices: {once: {EUR: 50, USD: 55, JPY: 8000}}}
        - {id: b, prices: {once: {EUR: 50, USD: 55, JPY: 9000}}}
      """;

  @TempDir Path folder;
  private final Problems problems = new Problems();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          en | {pro.month}, {Pro.Year} or {pro.year_per_month} | ¥2,400, ¥23,000 or ¥1,917
          en | {pro.monthly} or {pro.annual}                    | ¥2,400 or ¥23,000
          en | {pro.saving} ({pro.saving_amount}) in {currency} | 20% (¥5,800) in JPY
          en | {site}: {free.zero} for {pro.trial_days} days    | Acme: ¥0 for 14 days
          en | billed annually €144 / year                      | billed annually ¥23,000 / year
          de | 144 €/Jahr im Jahresabo                          | 23.000 ¥/Jahr im Jahresabo
          en | Cancel anytime · €15/mo                          | Cancel anytime · ¥2,400/mo
          de | € 1.440,00                                       | 230.000 ¥
          de | nur 15,- € oder 144 Euro.                        | nur 2.400 ¥ oder 23.000 ¥.
          fr | 1 440 € par an                                   | 230 000 JPY par an
          en | EUR 15.00, or €1,440.                            | ¥2,400, or ¥230,000.
          en | €12 a month, billed yearly; €0 to start          | ¥1,917 a month, billed yearly; ¥0 to start
          ja | 月額€15です                                       | 月額￥2,400です
          en | 15 seats, 144 hours                              | 15 seats, 144 hours
          """)
  void pricesInCopyBecomeTheVisitors(String language, String written, String read) {
    assertThat(plain(inYen(language, written))).isEqualTo(read);
    assertThat(problems.list()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"€99", "€150", "€15.50", "115 €", "€15–30", "10-15 €", "€15 million", "€15k"})
  void anAmountThatIsNoPriceIsLeftAloneAndReported(String written) {
    assertThat(inYen("en", written)).isEqualTo(written);
    assertThat(problems.list())
        .singleElement()
        .asString()
        .contains("en.properties:1: warning:", "matches no price");
  }

  @ParameterizedTest
  @ValueSource(strings = {"$15", "16 USD", "£1,440"})
  void anAmountInAnotherCurrencyIsLeftAloneAndReported(String written) {
    assertThat(inYen("en", written)).isEqualTo(written);
    assertThat(problems.list()).singleElement().asString().contains(written + "\" is not in EUR");
  }

  @Test
  void anAmountThatIsSeveralPricesIsLeftAloneWhereTheyDiffer() {
    assertThat(inYen("en", "€50")).isEqualTo("€50");
    assertThat(problems.list()).singleElement().asString().contains("{a.once} or {b.once}");
    assertThat(read(PRICING, "en", "€50", "USD")).isEqualTo("US$55");
  }

  @Test
  void anotherCountrysDollarIsNotOurs() {
    var dollars = PRICING.replace("default: EUR", "default: USD");

    assertThat(read(dollars, "en", "$16, US$16, $16 USD, CA$16, $16 CAD", "EUR"))
        .isEqualTo("€15, €15, €15, CA$16, $16 CAD");
  }

  @Test
  void aPriceInArabicIsIsolated() {
    assertThat(inYen("ar", "مقابل {pro.month}"))
        .matches("مقابل \u2068[^\u2069]*2,400[^\u2069]*\u2069");
  }

  private String inYen(String language, String written) {
    return read(PRICING, language, written, "JPY");
  }

  private String read(String yaml, String language, String written, String currency) {
    Io.run(() -> Files.writeString(folder.resolve("pricing.yml"), yaml));
    Io.run(
        () ->
            Disk.replace(
                folder.resolve("templates/copy/" + language + ".properties"),
                ("x = " + written).getBytes(UTF_8)));
    var pricing = PricingReader.read(yaml, problems);
    var copy = CopyReader.read(new SiteFolder(folder).read(), pricing, problems);
    var catalog = new Catalog(pricing, PriceList.declaredIn(pricing));
    var baked = new BakedPrices(catalog);
    copy.all().forEach(phrase -> baked.check(phrase, problems));
    Placeholders.check(copy, pricing, problems);
    var format = PriceFormat.of(Locale.forLanguageTag(language));
    return new Wording(copy, catalog, baked, Terms.plain(Currency.getInstance(currency)), format)
        .text("x");
  }
}
