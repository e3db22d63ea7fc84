package dev.pricefront.gateway.stripe.client;

import static dev.pricefront.testing.Amounts.money;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Currency;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StripeUnitsTest {
  @ParameterizedTest
  @CsvSource({
    "JPY 80, 80",
    "ISK 1000, 100000",
    "UGX 5, 500",
    "MGA 500, 500",
    "HUF 175, 17500",
    "KWD 5.12, 5120",
    "USD 19.99, 1999",
    "EUR 8.29, 829"
  })
  void amountsGoThereAndBack(String amount, long units) {
    assertThat(StripeUnits.of(money(amount))).isEqualTo(units);
    assertThat(StripeUnits.exact(units, money(amount).currency())).contains(money(amount));
  }

  @Test
  void halfAKronaIsNoAmount() {
    assertThat(StripeUnits.exact(150, Currency.getInstance("ISK"))).isEmpty();
  }
}
