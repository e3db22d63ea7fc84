package dev.pricefront.web.view;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.money.Currencies;
import dev.pricefront.rates.model.Rate;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;

class RateCurveTest {
  @Test
  void theHighestRateIsAtTheTopAndAMissingDayKeepsItsWidth() {
    var curve = RateCurve.of(List.of(day(0, "1.1"), day(1, "1.3"), day(3, "1.2"))).orElseThrow();

    assertThat(curve.line()).isEqualTo("M0 192L200 8L600 100");
    assertThat(curve.area()).isEqualTo("M0 192L200 8L600 100V200H0Z");
    assertThat(curve.high()).isEqualTo("1.3");
    assertThat(curve.low()).isEqualTo("1.1");
  }

  @Test
  void aRateThatNeverMovesRunsThroughTheMiddle() {
    assertThat(RateCurve.of(List.of(day(0, "2"), day(1, "2"))).map(RateCurve::line))
        .contains("M0 100L600 100");
  }

  @Test
  void oneDayMakesNoCurve() {
    assertThat(RateCurve.of(List.of(day(0, "2")))).isEmpty();
  }

  private static Rate day(int number, String value) {
    return Rate.of(
        Currencies.EUR, Currencies.USD, new BigDecimal(value), LocalDate.ofEpochDay(number), "ecb");
  }
}
