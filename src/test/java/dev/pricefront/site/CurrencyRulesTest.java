package dev.pricefront.site;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.money.Country;
import dev.pricefront.site.reader.Read;
import java.util.Currency;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurrencyRulesTest {
  private final CurrencyRules rules =
      Read.pricing(
              """
      currency: {default: EUR, countries: {INR: [NP]}, restricted: [INR]}
      plans: [{id: pro, prices: {month: {EUR: 15}}}]
      """)
          .currencies();

  @ParameterizedTest
  @CsvSource({
    "INR, IN, true",
    "INR, NP, true",
    "INR, DE, false",
    "INR, , false",
    "USD, , true",
    "USD, IN, true"
  })
  void aRestrictedCurrencyIsForItsOwnAndAssignedCountries(
      Currency currency, String country, boolean allowed) {
    assertThat(rules.allows(currency, Optional.ofNullable(country).flatMap(Country::find)))
        .isEqualTo(allowed);
  }
}
