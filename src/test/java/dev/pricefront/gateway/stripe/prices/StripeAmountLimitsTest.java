package dev.pricefront.gateway.stripe.prices;

import static dev.pricefront.testing.Amounts.money;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.money.Tariff;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StripeAmountLimitsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          KWD 1.230         | KWD 1.235       | Write 1.230 or 1.240
          MGA 5000          | MGA 5000.50     | Write 5000.00 or 5001.00
          USD 9999999999.99 | USD 10000000000 | over Stripe's maximum
          ISK 9999999999    | ISK 10000000000 | over Stripe's maximum
          USD 5             | IRR 5           | Stripe does not take IRR
          """)
  void anAmountThatStripeCannotChargeIsRefused(String taken, String refused, String reason) {
    assertThat(unchargeable(taken)).isEmpty();
    assertThat(unchargeable(refused).orElseThrow()).contains(reason);
  }

  @Test
  void aRateForUsageMayBeAFractionOfACent() {
    var rate = new BigDecimal("0.0004");

    assertThat(StripeAmountLimits.unchargeable(rate, Currency.getInstance("USD"), true)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"USD 0.50, USD 0.49", "GBP 0.30, GBP 0.29", "JPY 50, JPY 49", "TWD 0.01, TWD 0"})
  void theMinimumItselfCanBeCharged(String minimum, String less) {
    assertThat(underMinimum(minimum, 1)).isEmpty();
    assertThat(underMinimum(less, 1).orElseThrow()).contains("minimum of " + money(minimum));
  }

  @Test
  void theMinimumAppliesToTheFewestSeatsTogether() {
    assertThat(underMinimum("USD 0.10", 5)).isEmpty();
    assertThat(underMinimum("USD 0.10", 4)).isPresent();
  }

  @Test
  void aDiscountMayMakeAPlanFreeButNotTooCheap() {
    assertThat(underMinimum("USD 1", 1, 50, 100)).isEmpty();
    assertThat(underMinimum("USD 1", 1, 50, 51).orElseThrow()).contains("less 51% is under");
  }

  @Test
  void aPlanMayCostNothingIfThereIsMoreToPayFor() {
    assertThat(StripeAmountLimits.underMinimum(each("USD 0"), 1, List.of(), true)).isEmpty();
    assertThat(StripeAmountLimits.underMinimum(each("USD 0.01"), 1, List.of(), true)).isPresent();
  }

  @Test
  void aDiscountMustComeOutExactWhereStripeCountsInOtherUnits() {
    assertThat(StripeAmountLimits.inexact(each("USD 9.99"), List.of(15))).isEmpty();
    assertThat(StripeAmountLimits.inexact(each("ISK 1000"), List.of(15))).isEmpty();
    assertThat(StripeAmountLimits.inexact(each("ISK 999"), List.of(15)).orElseThrow())
        .contains("less 15% is no multiple of " + money("ISK 1"));
  }

  private static Optional<String> unchargeable(String amount) {
    return StripeAmountLimits.unchargeable(money(amount).major(), money(amount).currency(), false);
  }

  private static Optional<String> underMinimum(String amount, int seats, Integer... percents) {
    return StripeAmountLimits.underMinimum(each(amount), seats, List.of(percents), false);
  }

  private static Tariff each(String amount) {
    return Tariff.perUnit(money(amount).major(), money(amount).currency());
  }
}
