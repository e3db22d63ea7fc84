package dev.pricefront.money;

import static dev.pricefront.testing.Amounts.money;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Currency;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The first three cases are the worked examples of Stripe's page on tiered pricing. */
class TariffTest {
  private static final Currency USD = Currency.getInstance("USD");

  @ParameterizedTest
  @CsvSource({
    "1, 700, 700",
    "5, 3500, 3500",
    "6, 3900, 4150",
    "20, 12000, 12750",
    "25, 15000, 15750"
  })
  void tiersWithNoFlatAmounts(long quantity, long volume, long graduated) {
    var tiers = "5 7 0, 10 6.50 0, inf 6 0";

    assertThat(tariff(Tariff.Mode.VOLUME, tiers).cost(quantity).minor()).isEqualTo(volume);
    assertThat(tariff(Tariff.Mode.GRADUATED, tiers).cost(quantity).minor()).isEqualTo(graduated);
  }

  @ParameterizedTest
  @CsvSource({"12, 6600, 11100", "0, 1000, 1000"})
  void tiersWithFlatAmounts(long quantity, long volume, long graduated) {
    var tiers = "5 5 10, 10 4 20, 15 3 30, 20 2 40, inf 1 50";

    assertThat(tariff(Tariff.Mode.VOLUME, tiers).cost(quantity).minor()).isEqualTo(volume);
    assertThat(tariff(Tariff.Mode.GRADUATED, tiers).cost(quantity).minor()).isEqualTo(graduated);
  }

  @ParameterizedTest
  @CsvSource({"30, 2", "29, 1", "9, 0", "10, 1"})
  void aFractionOfACentIsRoundedAfterMultiplying(long quantity, long cents) {
    assertThat(Tariff.perUnit(new BigDecimal("0.0005"), USD).cost(quantity).minor())
        .isEqualTo(cents);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      GRADUATED | 100 0 0, inf 2 0 | 100 | 2
      VOLUME    | 100 0 0, inf 2 0 | 0   | 0
      GRADUATED | 100 0 5, inf 2 0 | 0   | 0
      GRADUATED | 100 3 0, inf 2 0 | 0   | 3
      GRADUATED | inf 0 0          | 0   | 0
      """)
  void onlyAFreeFirstGraduatedTierIsAnAllowance(
      Tariff.Mode mode, String tiers, long allowance, BigDecimal rate) {
    assertThat(tariff(mode, tiers).allowance()).isEqualTo(allowance);
    assertThat(tariff(mode, tiers).firstPaidTier().each()).isEqualByComparingTo(rate);
  }

  @ParameterizedTest
  @CsvSource({
    "0.0009, 1000, 0, 0.9",
    "0.016666666667, 60, 0, 1",
    "0.000976562500, 1024, 0, 1",
    "0.000000000001, 1, 0, 0.000000000001",
    "0.000000000001, 10, 0, 0.00000000001",
    "0.00325, 1, 30, 0.002275"
  })
  void aRateIsStatedAsItWasWritten(BigDecimal each, long per, int percentOff, BigDecimal rate) {
    assertThat(Tariff.perUnit(each, USD).firstPaidTier().rateFor(per, percentOff))
        .isEqualByComparingTo(rate);
  }

  @Test
  void aTariffIsExactIfEveryUnitCostsWholeCents() {
    assertThat(tariff(Tariff.Mode.VOLUME, "5 0.010 0, inf 2 0").isExact()).isTrue();
    assertThat(tariff(Tariff.Mode.VOLUME, "5 0.01 0, inf 0.005 0").isExact()).isFalse();
  }

  /** Each tier as its bound, its price for each and its flat amount. */
  private static Tariff tariff(Tariff.Mode mode, String tiers) {
    return new Tariff(
        USD,
        mode,
        Stream.of(tiers.split(", "))
            .map(tier -> tier.split(" ", 3))
            .map(
                t ->
                    new Tariff.Tier(
                        t[0].equals("inf") ? Tariff.NO_BOUND : Long.parseLong(t[0]),
                        new BigDecimal(t[1]),
                        money("USD " + t[2])))
            .toList());
  }
}
