package dev.pricefront.money;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CountryTest {
  @ParameterizedTest
  @CsvSource({"CA, true", "MX, true", "US, false", "EC, false", "DE, false", "AQ, false"})
  void onlyADollarThatIsNotTheUsOneIsACountrysOwn(String code, boolean own) {
    assertThat(Country.find(code).orElseThrow().hasOwnDollar()).isEqualTo(own);
  }

  @Test
  void aCountryHasItsCodeAndANameInEachLanguage() {
    var austria = Country.find(" at ").orElseThrow();

    assertThat(austria.code()).isEqualTo("AT");
    assertThat(austria).hasToString("AT");
    assertThat(austria.name(Locale.GERMAN)).isEqualTo("Österreich");
  }

  @Test
  void kosovoIsACountryAndAStandInForUnknownIsNot() {
    assertThat(Country.all()).map(Country::code).contains("XK").doesNotContain("XX", "EU");
  }

  @ParameterizedTest
  @CsvSource({
    "gb, GB",
    "GBR, GB",
    "U.K., GB",
    "united kingdom, GB",
    "Curacao, CW",
    "Trinidad and Tobago, TT"
  })
  void aSellerMayWriteACountryInManyWays(String name, String code) {
    assertThat(CountryNames.find(name).orElseThrow()).map(Country::code).containsExactly(code);
  }

  @Test
  void aGroupStandsForItsMembers() {
    assertThat(CountryNames.find("EU").orElseThrow()).hasSize(27);
    assertThat(CountryNames.find("EEA").orElseThrow()).map(Country::code).contains("DE", "NO");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "Atlantis"})
  void anUnknownNameIsNoCountry(String name) {
    assertThat(CountryNames.find(name)).isEmpty();
  }
}
