package dev.pricefront.site.reader;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pricefront.money.Money;
import dev.pricefront.testing.Amounts;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Currency;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PricingEditorTest {
  private static final String SHARED =
      """
      plans:
        - {id: a, prices: {month: &base {EUR: 15, USD: 17, JPY: ¥2,400}}}
        - {id: b, prices: {month: {<<: *base, EUR: 20}}}
        - {id: c, prices: {month: *base}}
      """;

  @TempDir Path folder;

  @Test
  void anAmountFromAnAnchorIsOverriddenWhereItIsUsed() throws IOException {
    assertThat(edited(SHARED, Map.of("b_month", "USD 22", "c_month", "JPY 2500")))
        .isEqualTo(
            SHARED
                .replace("EUR: 20", "EUR: 20, USD: 22")
                .replace("month: *base", "month: {<<: *base, JPY: 2500}"));
  }

  @Test
  void aChangeUnderAnAnchorReachesOnlyThePricesThatShouldChange() throws IOException {
    assertThat(edited(SHARED, Map.of("a_month", "JPY 2500", "c_month", "JPY 2500")))
        .isEqualTo(SHARED.replace("¥2,400", "2500").replace("EUR: 20", "EUR: 20, JPY: \"¥2,400\""));
  }

  @Test
  void aBlockThatEndsInAListOfAnchorsIsAddedTo() throws IOException {
    var file =
        """
        x-a: &a {EUR: 150}
        x-b: &b {USD: 170}
        plans:
          - id: pro
            prices:
              Yearly:
                <<:
                  - *a
                  - *b  # 💵

            highlight: true
        """;

    assertThat(edited(file, Map.of("pro_year", "USD 160, GBP 130")))
        .isEqualTo(file.replace("💵", "💵\n        USD: 160\n        GBP: 130"));
  }

  @Test
  void theAliasesOfASingleAmountKeepItsOldValue() throws IOException {
    var file =
        "plans: [{id: a, prices: {month: {EUR: 1, USD: &n 14, CAD: *n, AUD: *n}}, trial_days: *n}]";

    assertThat(edited(file, Map.of("a_month", "USD 16, CAD 20")))
        .isEqualTo(
            "plans: [{id: a, prices: {month: {EUR: 1, USD: &n 16, CAD: 20, AUD: 14}}, trial_days: 14}]");
  }

  @Test
  void aPlanThatSharesAllItsPricesGetsItsOwn() throws IOException {
    var file =
        """
        defaults: &d {prices: {month: {EUR: 15, USD: 17}}}
        plans: [{<<: *d, id: a}, {<<: *d, id: b}]
        """;

    assertThat(edited(file, Map.of("a_month", "USD 16")))
        .isEqualTo(file.replace("id: a", "id: a, prices: {month: {EUR: 15, USD: 16}}"));
  }

  @Test
  void anAmountThatCannotBeChargedLeavesTheFileAsItIs() {
    assertThatThrownBy(() -> edited(SHARED, Map.of("a_month", "USD 1000000000000")))
        .hasMessageContainingAll("left as it is", "too large");
    assertThat(folder.resolve("pricing.yml")).hasContent(Read.FIRST_LINE + SHARED);
  }

  private String edited(String yaml, Map<String, String> changes) throws IOException {
    var file = Files.writeString(folder.resolve("pricing.yml"), Read.FIRST_LINE + yaml);
    var amounts = new HashMap<String, Map<Currency, BigDecimal>>();
    changes.forEach(
        (key, list) ->
            amounts.put(
                key,
                Stream.of(list.split(", "))
                    .map(Amounts::money)
                    .collect(
                        toMap(Money::currency, Money::major, (a, b) -> a, LinkedHashMap::new))));
    PricingEditor.rewrite(file, amounts);
    return Files.readString(file).substring(Read.FIRST_LINE.length());
  }
}
