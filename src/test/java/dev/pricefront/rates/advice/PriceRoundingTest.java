package dev.pricefront.rates.advice;

import static dev.pricefront.testing.Amounts.money;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.site.AdviceSettings;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.BigRange;
import net.jqwik.api.constraints.Scale;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PriceRoundingTest {
  @Property(seed = "4", tries = 300)
  void aSuggestionStaysNearItsValue(
      @ForAll @BigRange(min = "40", max = "99999999") @Scale(3) BigDecimal value) {
    var settings = new AdviceSettings(BigDecimal.ZERO, 40, 120, 5, Set.of(), Map.of());

    for (var code : List.of("USD", "JPY", "INR", "CHF", "KWD")) {
      assertThat(PriceRounding.round(value, Currency.getInstance(code), settings).major())
          .isCloseTo(value, Percentage.withPercentage(4));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "15.10, USD 14.99",
    "1234, USD 1249",
    "2415, JPY 2400",
    "1207.5, INR 1199",
    "14.2, CHF 14",
    "0.2, JPY 1"
  })
  void aPriceIsRoundedAsShopsInThatCurrencyDo(BigDecimal value, String rounded) {
    var settings = new AdviceSettings(BigDecimal.ZERO, 40, 120, 5, Set.of(), Map.of());

    assertThat(PriceRounding.round(value, money(rounded).currency(), settings))
        .isEqualTo(money(rounded));
  }
}
