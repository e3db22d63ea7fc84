package dev.pricefront.gateway.stripe.prices;

import static org.assertj.core.api.Assertions.assertThat;

import com.stripe.model.Price;
import dev.pricefront.site.Interval;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class StripeIntervalsTest {
  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "ONCE")
  void whatIsSentForATermIsReadBackAsThatTerm(Interval term) {
    var sent = StripeIntervals.parameters(term);

    assertThat(read((String) sent.get("interval"), (int) sent.getOrDefault("interval_count", 1)))
        .contains(term);
  }

  @ParameterizedTest
  @CsvSource({"day, 7, WEEK", "month, 12, YEAR", "month, 24, TWO_YEARS", "month, 36, THREE_YEARS"})
  void aTermInSmallerUnitsIsTheSameTerm(String unit, int count, Interval term) {
    assertThat(read(unit, count)).contains(term);
  }

  @ParameterizedTest
  @CsvSource({"day, 30", "day, 365", "week, 2", "week, 52", "month, 2", "month, 18"})
  void anyOtherPeriodIsNoTerm(String unit, int count) {
    assertThat(read(unit, count)).isEmpty();
  }

  @Test
  void aPriceThatDoesNotRecurIsPaidOnce() {
    assertThat(StripeIntervals.of(new Price())).contains(Interval.ONCE);
  }

  private static Optional<Interval> read(String unit, long count) {
    var recurring = new Price.Recurring();
    recurring.setInterval(unit);
    recurring.setIntervalCount(count);
    var price = new Price();
    price.setRecurring(recurring);
    return StripeIntervals.of(price);
  }
}
