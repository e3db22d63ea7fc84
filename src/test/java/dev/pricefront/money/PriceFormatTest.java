package dev.pricefront.money;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Currency;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PriceFormatTest {
  private final PriceFormat english = PriceFormat.of(Locale.ENGLISH);
  private final PriceFormat german = PriceFormat.of(Locale.GERMAN);

  @Test
  void aSharedFormatterIsNotUsedForAnotherStyleSignOrPrecision() {
    var dollars = new Money(1500, Currencies.USD);
    var naira = new Money(1500, Currency.getInstance("NGN"));

    assertThat(english.price(dollars)).isEqualTo("US$15");
    assertThat(english.exact(dollars)).isEqualTo("US$15.00");
    assertThat(new PriceFormat(Locale.ENGLISH, PriceStyle.LOCALE, true).price(dollars))
        .isEqualTo("$15");
    assertThat(german.price(dollars)).isEqualTo("15\u00a0US$");
    assertThat(new PriceFormat(Locale.GERMAN, PriceStyle.SYMBOL_FIRST, false).price(dollars))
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
}
