package dev.pricefront.money;

import static dev.pricefront.testing.Amounts.plain;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.util.Currency;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriceFormatTest {
  private static final AtomicInteger TAGS = new AtomicInteger();

  private final PriceFormat english = PriceFormat.of(uncached("en"));
  private final PriceFormat german = PriceFormat.of(uncached("de"));

  @Test
  void aSharedFormatterIsNotUsedForAnotherStyleSignOrPrecision() {
    var dollars = new Money(1500, Currencies.USD);
    var naira = new Money(1500, Currency.getInstance("NGN"));

    assertThat(english.price(dollars)).isEqualTo("US$15");
    assertThat(english.exact(dollars)).isEqualTo("US$15.00");
    assertThat(new PriceFormat(english.language(), PriceStyle.LOCALE, true).price(dollars))
        .isEqualTo("$15");
    assertThat(german.price(dollars)).isEqualTo("15\u00a0US$");
    assertThat(new PriceFormat(german.language(), PriceStyle.SYMBOL_FIRST, false).price(dollars))
        .isEqualTo("US$15");
    assertThat(english.price(naira)).isEqualTo("NGN\u00a015");
    assertThat(english.local(naira)).isEqualTo("₦15");
  }

  @Test
  void numbersDatesAndAgesFollowEachLanguage() {
    var day = LocalDate.of(2025, 3, 4);

    assertThat(english.number(new BigDecimal("1234.50"))).isEqualTo("1,234.50");
    assertThat(german.number(new BigDecimal("1234.50"))).isEqualTo("1.234,50");
    assertThat(german.number(1234)).isEqualTo("1.234");
    assertThat(english.date(day)).isEqualTo("Mar 4, 2025");
    assertThat(german.date(day)).isEqualTo("4. März 2025");
    assertThat(english.daysAgo(1)).isEqualTo("yesterday");
    assertThat(german.daysAgo(1)).isEqualTo("gestern");
  }

  @ParameterizedTest
  @CsvSource({"2, €2", "20.00, €20", "0.9, €0.90", "0.003250, €0.00325"})
  void aRateIsWholeOrHasAtLeastTheCurrencysDecimals(BigDecimal rate, String text) {
    assertThat(english.rate(rate, Currencies.EUR)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({"P2W, 2 weeks", "P1M, 1 month", "P18M, 18 months", "P24M, 2 years"})
  void aDurationIsInItsLargestWholeUnit(Period length, String text) {
    assertThat(english.duration(length)).isEqualTo(text);
  }

  @Test
  void aPriceKeepsItsTrailingZeroWithTheSymbolFirst() {
    var format = new PriceFormat(german.language(), PriceStyle.SYMBOL_FIRST, false);

    assertThat(format.price(new Money(1250, Currencies.EUR))).isEqualTo("€12,50");
  }

  @Test
  void aCompactNumberLosesNoDigit() {
    assertThat(english.compact(new BigDecimal("1250000"))).isEqualTo("1.25M");
  }

  @Test
  void aPercentageFollowsTheLanguage() {
    assertThat(english.percent(20)).isEqualTo("20%");
    assertThat(plain(german.percent(new BigDecimal("2.5")))).isEqualTo("2,5 %");
  }

  @Test
  void aCurrencyIsNamedInTheReadersLanguage() {
    assertThat(Currencies.name(Currencies.USD, german.language())).isEqualTo("US-Dollar");
  }

  @Test
  void aMomentIsWrittenInUtc() {
    assertThat(german.dateAndTime(Instant.parse("2025-03-04T23:30:59Z")))
        .isEqualTo("4. März 2025, 23:30 UTC");
  }

  @Test
  void onlyRightToLeftTextIsIsolated() {
    assertThat(PriceFormat.of(Locale.forLanguageTag("ar")).isolate("€5"))
        .isEqualTo("\u2068€5\u2069");
    assertThat(english.isolate("€5")).isEqualTo("€5");
  }

  @ParameterizedTest
  @CsvSource({"en, latn", "ar-EG, arab"})
  void eachLanguageNamesItsDigits(String language, String digits) {
    assertThat(LanguageFormats.of(Locale.forLanguageTag(language)).digits()).isEqualTo(digits);
  }

  @Test
  void threadsThatFormatAtOnceEachGetTheirOwnText() {
    IntStream.range(1, 1_000)
        .parallel()
        .forEach(
            n -> {
              assertThat(english.price(new Money(n * 100L, Currencies.EUR))).isEqualTo("€" + n);
              assertThat(english.date(LocalDate.of(2000 + n % 50, 1, 2)))
                  .isEqualTo("Jan 2, " + (2000 + n % 50));
            });
  }

  /** Formats are cached by language. A new private-use tag keeps earlier tests' results out. */
  private static Locale uncached(String language) {
    return Locale.forLanguageTag(language + "-x-" + TAGS.incrementAndGet());
  }
}
