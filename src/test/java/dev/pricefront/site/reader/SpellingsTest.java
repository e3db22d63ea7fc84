package dev.pricefront.site.reader;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.ibm.icu.util.Region;
import dev.pricefront.money.Country;
import dev.pricefront.money.Currencies;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Intervals and countries as people write them in {@code pricing.yml}. */
class SpellingsTest {
  private static final String PLAN = "\nplans: [{id: pro, prices: {month: {EUR: 15}}}]";

  @ParameterizedTest
  @CsvSource({
    "monthly, month", "Per month, month", "yearly, year", "annual, year", "ANNUALLY, year",
    "per_year, year", "one-time, once", "one_time, once", "one off, once", "lifetime, once"
  })
  void anIntervalKeepsItsLookupKeyHoweverItIsWritten(String written, String interval) {
    assertThat(Read.prices("plans: [{id: pro, prices: {" + written + ": {EUR: 15}}}]"))
        .containsExactly("pro_" + interval + ": EUR 15.00");
  }

  @Test
  void twoSpellingsOfOneIntervalAndIntervalsThatAreNotSoldAreErrors() {
    assertThat(
            Read.problems(
                "plans:\n- id: pro\n  prices:\n    year: a\n    annual: b\n    biannual: c"))
        .satisfiesExactly(
            p ->
                assertThat(p)
                    .contains(":6: Duplicate \"annual\": it is already on line 5, as \"year\""),
            p -> assertThat(p).contains(":7: Unknown key \"biannual\""));
  }

  @ParameterizedTest
  @CsvSource({
    "UK, GB",
    "uk, GB",
    "U.K., GB",
    "GBR, GB",
    "United Kingdom, GB",
    "EL, GR",
    "USA, US",
    "deu, DE",
    "UAE, AE",
    "XKX, XK",
    "NO, NO",
    "Turkiye, TR",
    "Trinidad and Tobago, TT"
  })
  void aCountryGoesByItsCodesAndItsEnglishName(String written, String code) {
    var pricing =
        Read.pricing(
            "currency: {default: EUR, countries: {USD: [%s]}}\ndiscounts: [{percent: 5, countries: %s}]"
                    .formatted(written, written)
                + PLAN);

    assertThat(codes(pricing.currencies().assigned().keySet())).containsExactly(code);
    assertThat(codes(pricing.discounts().get(0).countries())).containsExactly(code);
  }

  @Test
  void theEuIsItsMemberStates() {
    var pricing = Read.pricing("discounts: [{percent: 5, countries: [EU]}]" + PLAN);

    assertThat(codes(pricing.discounts().get(0).countries()))
        .hasSize(27)
        .isEqualTo(
            Region.getInstance("EU").getContainedRegions().stream()
                .map(Region::toString)
                .collect(toSet()));
  }

  @Test
  void theNarrowerNameWinsInAnyOrder() {
    var pricing =
        Read.pricing(
            """
            currency: {default: EUR, countries: {USD: [PL], EUR: [EU, DE], GBP: [IE]}}
            discounts:
              - {percent: 30, countries: [BG]}
              - {percent: 5, countries: [EEA]}
              - {percent: 10, countries: [EU]}
              - {percent: 30, countries: [EL]}"""
                + PLAN);

    assertThat(pricing.currencies().assigned())
        .containsEntry(country("PL"), Currencies.USD)
        .containsEntry(country("SE"), Currencies.EUR)
        .containsEntry(country("IE"), Currencies.find("GBP").orElseThrow());
    assertThat(codes(pricing.discounts().get(0).countries())).isEqualTo(Set.of("BG", "GR"));
    assertThat(codes(pricing.discounts().get(1).countries())).isEqualTo(Set.of("IS", "LI", "NO"));
    assertThat(pricing.discounts().get(2).countries()).hasSize(25);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          GB, UK | Duplicate "UK": it is already on line 2, as "GB"
          EU, eu | Duplicate "eu"
          Europe | "Europe" is not a country code
          EUR    | "EUR" is not a country code
          """)
  void aRepeatedOrUnknownCountryIsAnError(String countries, String error) {
    assertThat(Read.problems("discounts: [{percent: 5, countries: [" + countries + "]}]" + PLAN))
        .singleElement()
        .asString()
        .contains(error);
  }

  @Test
  void aVisitorIsNeverLocatedInAGroup() {
    assertThat(Country.find("EU")).isEmpty();
  }

  private static Country country(String code) {
    return Country.find(code).orElseThrow();
  }

  private static Set<String> codes(Set<Country> countries) {
    return countries.stream().map(Country::code).collect(toSet());
  }
}
