package dev.pricefront.money;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Currency;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurrenciesTest {
  @Test
  void aCodeIsFoundInAnyCaseUnlessItHasNoMinorUnit() {
    assertThat(Currencies.find(" jpy ")).contains(Currency.getInstance("JPY"));
    assertThat(Currencies.find("XAU")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"NGN, ₦", "USD,", "GBP,", "SEK,"})
  void aSignIsUniqueOnlyIfNoOtherCurrencyHasIt(Currency currency, String sign) {
    assertThat(Currencies.uniqueSign(currency)).isEqualTo(Optional.ofNullable(sign));
  }

  @ParameterizedTest
  @CsvSource({"2022-06-01, true", "2024-01-01, false"})
  void theKunaWasInUseUntilCroatiaTookTheEuro(LocalDate since, boolean inUse) {
    assertThat(Currencies.wasInUseSince(Currency.getInstance("HRK"), since)).isEqualTo(inUse);
  }

  @ParameterizedTest
  @CsvSource({"USD, true", "MXN, true", "EUR, false"})
  void aDollarIsWhateverIsWrittenWithItsSign(Currency currency, boolean dollar) {
    assertThat(Currencies.isDollar(currency)).isEqualTo(dollar);
  }

  @ParameterizedTest
  @CsvSource({"JPY, true", "IDR, true", "EUR, false", "KWD, false", "IQD, false"})
  void theYenAndTheRupiahAreWrittenWhole(Currency currency, boolean whole) {
    assertThat(AmountConventions.isWrittenWhole(currency)).isEqualTo(whole);
  }

  @ParameterizedTest
  @CsvSource({"USD, true", "JPY, true", "BRL, false", "EUR, false"})
  void theCurrencysOwnCountrySaysWhetherACommaGroups(Currency currency, boolean comma) {
    assertThat(AmountConventions.groupsWithComma(currency)).isEqualTo(comma);
  }

  @ParameterizedTest
  @CsvSource({
    "JPY, jpy, true",
    "JPY, ￥, true",
    "JPY, Yen, true",
    "JPY, 円, true",
    "DKK, kr., true",
    "JPY, $, false",
    "JPY, en, false"
  })
  void aMarkIsACodeSignOrNameInEnglishOrAtHome(Currency currency, String mark, boolean isMark) {
    assertThat(AmountConventions.isMarkOf(currency, mark)).isEqualTo(isMark);
  }
}
