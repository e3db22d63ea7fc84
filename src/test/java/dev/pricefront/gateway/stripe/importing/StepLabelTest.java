package dev.pricefront.gateway.stripe.importing;

import static org.assertj.core.api.Assertions.assertThat;

import com.stripe.model.Price;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StepLabelTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          100,000 pageviews      | 100000  | pageviews
          Up to 25 Seats         | 25      | seats
          1.5M events            | 1500000 | events
          growth_100k_month      | 100000  | ''
          12 months, 5 projects  | 5       | projects
          5 members              | 5       | members
          """)
  void aNicknameStatesASizeAndPerhapsAUnit(String nickname, long size, String unit) {
    assertThat(StepLabel.of(price(nickname, null))).contains(new StepLabel(size, unit));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Pro",
        "3 months",
        "$49 team",
        "49 EUR",
        "20% off",
        "2024 launch",
        "pro_v2",
        "2nd"
      })
  void aTermAnAmountAYearOrAVersionIsNoSize(String nickname) {
    assertThat(StepLabel.of(price(nickname, null))).isEmpty();
  }

  @Test
  void theLookupKeyCountsOnlyIfTheNicknameStatesNoSize() {
    assertThat(StepLabel.of(price("5k", "pro_10k"))).contains(new StepLabel(5_000, ""));
    assertThat(StepLabel.of(price("Pro", "pro_10k"))).contains(new StepLabel(10_000, ""));
    assertThat(StepLabel.of(price(null, null))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "999, 999", "1000, 1k", "2500, 2500", "1500000, 1500k", "2000000, 2m"})
  void anIdIsShortenedOnlyWhereNothingIsLost(long size, String id) {
    assertThat(new StepLabel(size, "").id()).isEqualTo(id);
  }

  private static Price price(String nickname, String lookupKey) {
    var price = new Price();
    price.setNickname(nickname);
    price.setLookupKey(lookupKey);
    return price;
  }
}
