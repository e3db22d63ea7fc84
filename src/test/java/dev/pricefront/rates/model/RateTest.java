package dev.pricefront.rates.model;

import static dev.pricefront.testing.Amounts.money;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.money.Currencies;
import dev.pricefront.money.Money;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Currency;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.BigRange;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.Scale;
import org.junit.jupiter.api.Test;

class RateTest {
  @Test
  void halvesGoToTheEvenNeighbour() {
    var half = rate("USD", BigDecimal.ONE, "EUR", new BigDecimal("0.5"));

    assertThat(half.convert(money("USD 0.05"))).isEqualTo(money("EUR 0.02"));
    assertThat(half.convert(money("USD 0.07"))).isEqualTo(money("EUR 0.04"));
  }

  @Test
  void aTotalIsNotTheSumOfItsRoundedLines() {
    var rate = rate("USD", BigDecimal.ONE, "SGD", new BigDecimal("1.3662"));

    assertThat(
            Stream.of("10", "5", "2", "17")
                .map(dollars -> rate.convert(money("USD " + dollars)).decimal()))
        .containsExactly("13.66", "6.83", "2.73", "23.23");
  }

  @Test
  void aCrossRateIsNotRoundedOnTheWay() {
    var rate = rate("USD", new BigDecimal("3"), "EUR", BigDecimal.ONE);

    assertThat(rate.convert(new BigDecimal("300000000000000"))).isEqualTo("100000000000000.00");
  }

  @Property(seed = "3", tries = 500)
  void aConversionIsWithinHalfAMinorUnitAndOddInItsAmount(
      @ForAll @LongRange(max = 1_000_000_000L) long minor,
      @ForAll @BigRange(min = "0.1", max = "99999") @Scale(8) BigDecimal from,
      @ForAll @BigRange(min = "0.1", max = "99999") @Scale(8) BigDecimal to) {
    var amount = new Money(minor, Currencies.USD);
    var rate = rate("USD", from, "KWD", to);

    var result = rate.convert(amount).major();

    var error = result.multiply(from).subtract(amount.major().multiply(to)).abs();
    assertThat(error).isLessThanOrEqualTo(from.multiply(new BigDecimal("0.0005")));
    assertThat(rate.convert(amount.times(-1)).major()).isEqualTo(result.negate());
  }

  private static Rate rate(String from, BigDecimal fromUnits, String to, BigDecimal toUnits) {
    return new Rate(
        Currency.getInstance(from),
        Currency.getInstance(to),
        fromUnits,
        toUnits,
        LocalDate.EPOCH,
        "ecb");
  }
}
