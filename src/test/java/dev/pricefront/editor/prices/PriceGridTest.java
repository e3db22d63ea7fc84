package dev.pricefront.editor.prices;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.editor.prices.PriceGrid.Cell;
import dev.pricefront.editor.prices.PriceGrid.Row;
import dev.pricefront.money.Currencies;
import dev.pricefront.plumbing.Json;
import dev.pricefront.rates.model.RateTable;
import dev.pricefront.site.Problems;
import dev.pricefront.site.reader.PricingReader;
import dev.pricefront.site.yaml.YamlEditor;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PriceGridTest {
  private static final String SAMPLES = "dev.pricefront.site.yaml.PricingSamples#all";
  private static final Optional<RateTable> RATES =
      Optional.of(
          rates(Map.of("EUR", "1", "USD", "1.1", "JPY", "160", "KWD", "0.33", "IRR", "900000")));

  @Test
  void aGridIsJsonWithKeysAmountsAndProposals() {
    var grid =
        grid(
            "plans: [{id: Pro, prices: {monthly: {usd: '16,5', EUR: 15}}}]\nsuggest: {fixed: [KWD, IRR]}");

    assertThat(Json.write(grid))
        .isEqualTo(
            """
            {"currencies":["EUR","USD"],"decimals":{"EUR":2,"USD":2,"JPY":0},"addable":["JPY"],\
            "rows":[{"product":"pro","label":"Monthly","key":"plans/Pro/prices/monthly","cells":{\
            "EUR":{"key":"plans/Pro/prices/monthly/EUR","amount":"15","proposal":""},\
            "USD":{"key":"plans/Pro/prices/monthly/usd","amount":"16.50","proposal":"16.49"},\
            "JPY":{"key":"plans/Pro/prices/monthly/JPY","amount":"","proposal":"2400"}}}]}""");
  }

  @Test
  void eachKindOfRowHasAPlainLabel() {
    var grid =
        grid(
            """
            x-a: &a {EUR: 1}
            plans:
              - id: team
                seats: {max: 50}
                prices:
                  month: {volume: [{up_to: 5, each: *a}, {each: *a, flat: *a}]}
              - id: mail
                usage: [{meter: emails, per: 1000, month: *a}]
                steps:
                  10k: {month: *a, intro: {month: *a}}
                  100k: {month: *a, usage: [{meter: emails, month: *a}]}
              - {id: api, prices: {month: *a, year: price_123}, usage: {meter: calls, month: *a, year: *a}}
            addons: [{id: setup, prices: {one-time: *a}}]
            """);

    assertThat(grid.rows().stream().map(row -> row.product() + ": " + row.label()))
        .containsExactly(
            "team: Monthly, up to 5 seats, each",
            "team: Monthly, over 5 seats, each",
            "team: Monthly, over 5 seats, flat fee",
            "mail: 10k, monthly",
            "mail: 10k, monthly, introductory price",
            "mail: emails, for each 1,000",
            "mail: 100k, monthly",
            "mail: 100k, emails, for each 1,000",
            "api: Monthly",
            "api: calls, monthly, each",
            "api: calls, yearly, each",
            "setup: One-time");
  }

  @ParameterizedTest
  @MethodSource(SAMPLES)
  void theReaderFindsWhatIsSetInEveryCell(String text) {
    var grid = PriceGrid.of(text, RATES);
    var changes = new LinkedHashMap<String, Optional<String>>();
    var expected = new ArrayList<Map<Currency, BigDecimal>>();
    for (var row : grid.rows()) {
      var amounts = new HashMap<Currency, BigDecimal>();
      row.cells()
          .forEach(
              (code, cell) -> {
                var amount =
                    BigDecimal.valueOf(
                        1001 + changes.size(), grid.decimals().getOrDefault(code, 0));
                changes.put(cell.key(), Optional.of(amount.toPlainString()));
                amounts.put(Currency.getInstance(code), amount.stripTrailingZeros());
              });
      expected.add(amounts);
    }

    var edited = YamlEditor.of("pricing.yml", text).with(changes).text();

    assertThat(amounts(edited)).isNotEmpty().isEqualTo(expected);
    assertThat(changes.keySet()).allMatch(PriceGrid::isPriceKey);
    assertThat(grid.rows().stream().map(row -> row.product() + row.label()))
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @MethodSource(SAMPLES)
  void oneCellChangesOneAmount(String text) {
    var rows = PriceGrid.of(text, Optional.empty()).rows();
    var editor = YamlEditor.of("pricing.yml", text);
    var before = amounts(text);
    for (var i = 0; i < rows.size(); i += 1 + rows.size() / 20) {
      var expected = new ArrayList<>(before);
      expected.set(i, new HashMap<>(before.get(i)));
      expected.get(i).put(Currencies.EUR, new BigDecimal("7.7"));

      var edited = editor.with(cell(rows.get(i), "EUR").key(), Optional.of("7.7")).text();

      assertThat(amounts(edited)).as(rows.get(i).key()).isEqualTo(expected);
    }
  }

  @Test
  void aDraftWithWrongOrMissingAmountsKeepsItsRows() {
    var rows =
        grid("""
                plans:
                  - {id: a, prices: {month: {EUR: abc, USD: 1.2345, JPY: }, year: {}}}
                  - {id: b, prices: {month: {EUR: 999999999999}}}
                  - {id: c, prices: {month: {volume: [{up_to: 2, each: 7}, {each: {EUR: [1]}}]}}}
                suggest: {rounding: {USD: {step: 0}}}
                """)
            .rows();

    assertThat(rows).hasSize(5);
    assertThat(cell(rows.get(0), "EUR").amount()).isEmpty();
    assertThat(cell(rows.get(0), "USD"))
        .isEqualTo(new Cell("plans/a/prices/month/USD", "1.2345", ""));
    assertThat(cell(rows.get(1), "EUR").key()).isEqualTo("plans/a/prices/year/EUR");
    assertThat(cell(rows.get(2), "JPY").proposal()).isEmpty();
    assertThat(rows.get(3).cells()).isEmpty();
  }

  @Test
  void aRoundingRuleWithAnErrorGivesWayToTheUsualOne() {
    var grid =
        grid("plans: [{id: a, prices: {month: {EUR: 15}}}]\nsuggest: {rounding: {JPY: {step: 0}}}");

    assertThat(cell(grid.rows().get(0), "JPY").proposal()).isEqualTo("2400");
  }

  @Test
  void withoutADefaultCurrencyNothingIsProposed() {
    var grid = PriceGrid.of("plans: [{id: a, prices: {month: {USD: 5}}}]", RATES);

    assertThat(grid.currencies()).containsExactly("USD");
    assertThat(grid.addable()).isEmpty();
    assertThat(PriceGrid.of("just words", RATES).rows()).isEmpty();
  }

  @Test
  void aWholeSaleIsAPriceKey() {
    assertThat(PriceGrid.isPriceKey("sales/black_friday")).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "sales",
        "sales/",
        "sales/a/percent",
        "site/name",
        "checkout/success_url",
        "plans/pro",
        "plans/pro/url",
        "plans/pro/prices/month",
        "plans/pro/prices/month/EUR/x",
        "plans/pro/prices/month/url",
        "plans/pro/prices/url/EUR",
        "plans/pro/month/EUR",
        "plans/pro/url/month/EUR",
        "plans/pro/steps/1k/prices/month/EUR",
        "plans/pro/prices/month/volume/0/up_to",
        "addons/a/usage/0/month/EUR",
        "x-base/EUR",
        "tax/currencies/USD"
      })
  void noOtherKeyIsAPriceKey(String key) {
    assertThat(PriceGrid.isPriceKey(key)).isFalse();
  }

  private static PriceGrid grid(String yaml) {
    return PriceGrid.of("currency: {default: EUR}\n" + yaml, RATES);
  }

  private static Cell cell(Row row, String currency) {
    return requireNonNull(row.cells().get(currency));
  }

  private static List<Map<Currency, BigDecimal>> amounts(String text) {
    var pricing = PricingReader.read(text, new Problems());
    return pricing.amounts().stream().map(written -> written.values()).toList();
  }

  private static RateTable rates(Map<String, String> perEuro) {
    var entries = new HashMap<Currency, RateTable.Entry>();
    perEuro.forEach(
        (code, rate) ->
            entries.put(
                Currency.getInstance(code),
                new RateTable.Entry(new BigDecimal(rate), LocalDate.EPOCH, "test")));
    return new RateTable(Currencies.EUR, entries, Instant.EPOCH);
  }
}
