package dev.pricefront.money;

import static dev.pricefront.testing.Amounts.money;
import static dev.pricefront.testing.Amounts.plain;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Currency;
import java.util.Locale;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MoneyTest {
  @Test
  void mixingCurrenciesNamesBoth() {
    assertThatThrownBy(() -> money("EUR 1").plus(money("USD 2")))
        .hasMessageContainingAll("EUR 1.00", "USD 2.00");
  }

  @Test
  void nothingIsRoundedUnlessAModeIsNamed() {
    assertThatThrownBy(() -> money("JPY 10.5")).isInstanceOf(ArithmeticException.class);
  }

  @ParameterizedTest
  @CsvSource({"12.24, HALF_UP, 12", "12.25, HALF_UP, 12.50", "12.01, UP, 12.50"})
  void anAmountIsRoundedToAMultipleOfTheStep(String amount, RoundingMode mode, String rounded) {
    assertThat(money("EUR " + amount).roundedTo(money("EUR 0.50"), mode))
        .isEqualTo(money("EUR " + rounded));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          EUR 15      | en | €15
          EUR 15      | de | 15 €
          EUR 12.5    | fr | 12,50 €
          USD 10.32   | ja | US$10.32
          JPY 10      | en | ¥10
          ISK 1000    | en | ISK 1,000
          HUF 990.50  | en | HUF 990.50
          IDR 1500.25 | en | IDR 1,500.25
          KWD 5.12    | en | KWD 5.120
          CAD 21      | en-CA | CA$21
          MXN 279     | es-MX | MX$279
          """)
  void pricesKeepTheirOwnDecimalsAndSayWhoseDollarTheyAre(
      String amount, String language, String text) {
    assertThat(plain(PriceFormat.of(Locale.forLanguageTag(language)).price(money(amount))))
        .isEqualTo(text);
  }

  @Test
  void onlyTheUsDollarGoesBare() {
    var format = new PriceFormat(Locale.CANADA, PriceStyle.LOCALE, true);

    assertThat(new PriceFormat(Locale.ENGLISH, PriceStyle.LOCALE, true).price(money("USD 15")))
        .isEqualTo("$15");
    assertThat(format.price(money("CAD 15"))).isEqualTo("CA$15");
  }

  @Test
  void symbolFirstKeepsTheLanguagesDigits() {
    var format = new PriceFormat(Locale.GERMAN, PriceStyle.SYMBOL_FIRST, false);

    assertThat(format.price(money("EUR 15"))).isEqualTo("€15");
    assertThat(plain(format.price(money("CHF 1440.5")))).isEqualTo("CHF 1.440,50");
  }

  @Test
  void bulgariaPaysInEuros() {
    assertThat(Country.find("bg").flatMap(Country::currency)).contains(Currencies.EUR);
    assertThat(Country.find("AQ").flatMap(Country::currency)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          15,99       | de | 15.99
          15,99       | en | 15.99
          1,234.56    | de | 1234.56
          1.234,56    | en | 1234.56
          1 234,56    | fr | 1234.56
          1'234.56    | de | 1234.56
          1,23,456    | en | 123456
          1.500       | de | 1500
          1.500       | en | 1.5
          1,500       | en | 1500
          1,500       | fr | 1.5
          0,500       | en | 0.5
          1.000.000   | en | 1000000
          15,-        | de | 15
          .5          | en | 0.5
          ١٬٢٣٤٫٥٦    | ar | 1234.56
          ١٫٢٣٤       | ar | 1.234
          １，２３４．５ | ja | 1234.5
          """)
  void numeralsAreReadAsPeopleTypeThem(String typed, String language, BigDecimal value) {
    assertThat(Numeral.read(typed).orElseThrow().in(Locale.forLanguageTag(language)))
        .isEqualByComparingTo(value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", ".", "1,2,3", "1.234.56", "12 34", "1e9", "abc", "1_000", "-5"})
  void nonsenseIsNoNumeral(String typed) {
    assertThat(Numeral.read(typed)).isEmpty();
  }

  @Test
  void aNumeralHasAtMostFortyCharacters() {
    assertThat(Numeral.read("1".repeat(40))).isPresent();
    assertThat(Numeral.read("1".repeat(41))).isEmpty();
  }

  @Property(seed = "7", tries = 500)
  void whatIsFormattedReadsBack(
      @ForAll @LongRange(max = 999_999_999_999L) long minor,
      @ForAll("currencies") Currency currency,
      @ForAll("languages") Locale language) {
    var amount = new Money(minor, currency).major();

    var text = PriceFormat.of(language).number(amount);

    assertThat(Numeral.read(text).orElseThrow().in(language)).as(text).isEqualByComparingTo(amount);
  }

  @Provide
  Arbitrary<Currency> currencies() {
    return Arbitraries.of("EUR", "JPY", "KWD").map(Currency::getInstance);
  }

  @Provide
  Arbitrary<Locale> languages() {
    return Arbitraries.of("en", "de", "fr", "es", "ja", "ar", "ar-EG", "de-CH", "hi", "fa")
        .map(Locale::forLanguageTag);
  }
}
