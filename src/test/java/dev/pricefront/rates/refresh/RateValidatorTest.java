package dev.pricefront.rates.refresh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pricefront.rates.model.RateTable;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.reader.Read;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RateValidatorTest {
  private static final Currency EUR = Currency.getInstance("EUR");
  private static final Currency USD = Currency.getInstance("USD");
  private static final LocalDate TODAY = LocalDate.of(2026, 6, 15);
  private static final Pricing PRICING =
      Read.pricing(
          "plans: [{id: a, kind: free, url: /}]\nrates: {bounds: {USD: {min: 0.5, max: 2}}}");

  @ParameterizedTest(name = "from {0} to {1}")
  @CsvSource({
    "1, 1.25,",
    "1, 1.2501, jumped",
    "1, 0.8,",
    "1, 0.7999, jumped",
    "1.9, 2,",
    "1.9, 2.001, bounds",
    "0.55, 0.5,",
    "0.55, 0.499, bounds",
    "1, 0, not positive"
  })
  void aRateIsHeldBackJustPastEachLimit(String before, String now, String reason) {
    var outcome =
        RateValidator.of(List.of(table(now, TODAY)), Optional.of(table(before, TODAY)), PRICING);

    assertThat(outcome.table().entries().get(USD).value())
        .isEqualByComparingTo(reason == null ? now : before);
    assertThat(outcome.held())
        .hasSize(reason == null ? 0 : 1)
        .allMatch(held -> held.reason().contains(reason));
  }

  @ParameterizedTest
  @CsvSource({"1 1.02 1.07, 1.03", "1 1.02 1.08, 1.01", "0.95 1.15, 1.15"})
  void providersAreAveragedNearTheirMedianOrElseTheOneNearestTheLastRateWins(
      String rates, String used) {
    var answers = Stream.of(rates.split(" ", 0)).map(rate -> table(rate, TODAY)).toList();

    var outcome = RateValidator.of(answers, Optional.of(table("1.1", TODAY)), PRICING);

    assertThat(outcome.table().entries().get(USD).value()).isEqualByComparingTo(used);
  }

  @ParameterizedTest
  @CsvSource({"6, true", "7, false"})
  void aMissingRateIsCarriedOverUntilItIsTooOld(int days, boolean kept) {
    var withoutDollars = new RateTable(EUR, Map.of(EUR, entry("1", TODAY)), Instant.EPOCH);

    var outcome =
        RateValidator.of(
            List.of(withoutDollars), Optional.of(table("1.1", TODAY.minusDays(days))), PRICING);

    assertThat(outcome.table().entries().containsKey(USD)).isEqualTo(kept);
  }

  @Test
  void aFirstTableWithNoUsableRateIsRefused() {
    assertThatThrownBy(
            () -> RateValidator.of(List.of(table("-1", TODAY)), Optional.empty(), PRICING))
        .hasMessageContainingAll("None of the rates", "not positive");
  }

  private static RateTable table(String dollars, LocalDate date) {
    return new RateTable(
        EUR, Map.of(EUR, entry("1", date), USD, entry(dollars, date)), Instant.EPOCH);
  }

  private static RateTable.Entry entry(String value, LocalDate date) {
    return new RateTable.Entry(new BigDecimal(value), date, "ecb");
  }
}
