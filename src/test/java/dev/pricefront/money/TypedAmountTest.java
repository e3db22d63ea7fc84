package dev.pricefront.money;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedAmountTest {
  private static final List<Currency> KNOWN =
      Stream.of("CAD", "EUR", "NGN", "USD").map(Currency::getInstance).toList();

  @ParameterizedTest
  @CsvSource({
    "15, 15, ''",
    "€15, 15, €",
    "15 usd, 15, USD",
    "-$2, -2, $",
    "$−2, -2, $",
    "(2.00), -2.00, ''",
    "0.12345678, 0.12345678, ''",
    "123456789012345.5, 123456789012345.5, ''"
  })
  void anAmountMayHaveASignAndAMark(String typed, BigDecimal value, String mark) {
    assertThat(read(typed)).contains(new TypedAmount(value, mark));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "euro", "1.2.3", "0.123456789", "1234567890123456"})
  void nonsenseAndTooManyDigitsAreNoAmount(String typed) {
    assertThat(read(typed)).isEmpty();
  }

  @Test
  void anAmountHasAtMostSixtyCharacters() {
    assertThat(read(" ".repeat(59) + "1")).isPresent();
    assertThat(read(" ".repeat(60) + "1")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "5, CAD, CAD",
    "$5, CAD, CAD",
    "$5, EUR, USD",
    "CA$5, USD, CAD",
    "5 eur, USD, EUR",
    "₦5, USD, NGN",
    "5 GBP, USD,"
  })
  void aMarkMeansTheExpectedCurrencyIfItCanAndElseTheOneItNames(
      String typed, Currency expected, Currency meant) {
    assertThat(read(typed).orElseThrow().currency(expected, KNOWN))
        .isEqualTo(Optional.ofNullable(meant));
  }

  @ParameterizedTest
  @CsvSource({"CAD, CA$, $", "NGN, ₦, ₦", "SEK, SEK, KR"})
  void aCurrencyHasACodeASignOfItsOwnAndOneThatItMayShare(
      Currency currency, String own, String shared) {
    assertThat(TypedAmount.lookUpSigns(currency))
        .containsExactly(currency.getCurrencyCode(), own, shared);
  }

  private static Optional<TypedAmount> read(String typed) {
    return TypedAmount.read(typed, Locale.ENGLISH);
  }
}
