package dev.pricefront.rates.advice;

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
}
