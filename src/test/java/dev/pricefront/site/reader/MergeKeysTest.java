package dev.pricefront.site.reader;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.site.Plan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MergeKeysTest {
  private static final String PLAN = "\nplans: [{id: pro, prices: {month: {EUR: 15}}}]";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "base: &base {EUR: 15, USD: 17}",
        "x-base: &base {EUR: 15, USD: 17}",
        "plan: &base {EUR: 15, USD: 17}",
        ".shared: {note: ours, amounts: &base {EUR: 15, USD: 17}}",
        "defaults:\n  prices:\n    month: &base\n      EUR: 15\n      usd: 17",
        "anchors:\n  - &base {EUR: 15, USD: 17}\n  - &spare {EUR: 1}"
      })
  void anAnchorMayHaveAKeyOfItsOwn(String block) {
    var file = block + "\nplans: [{id: pro, prices: {month: {<<: *base, USD: 12}}}]";

    assertThat(Read.prices(file)).containsExactly("pro_month: EUR 15.00, USD 12.00");
    assertThat(Read.problems(file)).isEmpty();
  }

  @Test
  void ownKeysWinWhereverTheyStandAndThenTheFirstAnchor() {
    assertThat(
            Read.prices(
                """
                a: &a {EUR: 1, USD: 1, JPY: 1,400}
                b: &b {<<: *a, EUR: 2, USD: 2, KRW: 2,400}
                plans:
                  - id: pro
                    prices:
                      month:
                        EUR: 3
                        <<: [*a, *b]
                """))
        .containsExactly("pro_month: EUR 3.00, JPY 1400, KRW 2400, USD 1.00");
  }

  @Test
  void plansIntervalsSectionsAndListsAreSharedToo() {
    var file =
        """
        x-top: &top {site: {name: Acme}}
        x-south: &south [BR, AR]
        <<: *top
        discounts: [{percent: 30, countries: [*south, MX]}]
        plans:
          - &pro
            id: pro
            trial_days: 14
            prices: &prices {month: {EUR: 15}, year: {EUR: 150}}
          - <<: *pro
            id: team
            prices: {<<: *prices, yearly: {EUR: 100}}
          - {<<: *pro, id: plain, trial_days: null}
        """;
    var pricing = Read.pricing(file);

    assertThat(pricing.name()).isEqualTo("Acme");
    assertThat(pricing.discounts().get(0).countries()).hasToString("[BR, AR, MX]");
    assertThat(pricing.plans()).extracting(Plan::trialDays).containsExactly(14, 14, 0);
    assertThat(Read.prices(file))
        .contains("team_month: EUR 15.00", "team_year: EUR 100.00", "plain_year: EUR 150.00");
  }

  @Test
  void gatewaysKeepTheirOrder() {
    var gateways = "gateways: {paystack: &g {currencies: [USD]}, airwallex: {<<: *g}, paypal: *g}";

    assertThat(Read.pricing(gateways + PLAN).quotes().gateways().keySet())
        .containsExactly("paystack", "airwallex", "paypal");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {EUR: 15}       | prices: {month: {<<: *a, USD: x}}     | 5: USD: "x" is not an amount
          {EUR: x}        | prices: {month: {<<: *a}, year: *a}   | 2: EUR: "x" is not an amount
          {USD: 15}       | prices: {month: *a}                   | 5: pro_month has no amount in EUR
          15              | prices: {month: {<<: *a, EUR: 1}}     | 5: << takes an alias of a set
          {EUR: 15}       | prices: {month: {<<: a, EUR: 1}}      | 5: << takes an alias of a set
          {EUR: 15}       | prices: {month: {<<: *b}}             | 5: *b needs an anchor &b
          {EUR: 15}       | prices: {month: &b {<<: *b}}          | 5: *b needs an anchor &b
          {EUR: 15}       | prices: {month: {<<: *a, <<: *a}}     | 5: There is a << above
          {EUR: 15}       | prices: {<<: *a, month: *a}           | 5: *a holds "EUR", which does not
          {trial_days: 1} | prices: {month: {<<: *a, EUR: 1}}     | 5: *a holds "trial_days"
          {mnoth: x}      | prices: {<<: *a}                      | 2: Unknown key "mnoth"
          {once: x}       | prices: {<<: *a, month: y}            | 5: A plan either recurs
          {EUR: 15}       | prices: {hour: &w {EUR: 1}, year: *w} | 5: Unknown key "hour"
          """)
  void anErrorNamesTheLineThatIsWrong(String anchored, String prices, String error) {
    assertThat(Read.problems("x-a: &a " + anchored + "\nplans:\n- id: pro\n  " + prices))
        .singleElement()
        .asString()
        .startsWith("pricing.yml:" + error);
  }

  @Test
  void aPlanIsBlamedForWhatItMergesAndCannotUse() {
    assertThat(
            Read.problems(
                """
                plans:
                  - &pro {id: pro, prices: {month: {EUR: 15}}}
                  - <<: *pro
                  - {<<: *pro, id: free, kind: free, url: /start}
                """))
        .containsExactly(
            "pricing.yml:4: Duplicate \"pro\": it is already on line 3. Keep one of the two."
                + " It comes from line 3.",
            "pricing.yml:5: A free plan has no prices. Add \"prices: null\" to this plan."
                + " It comes from line 3.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          discount: [{percent: 30, countries: &c [BR]}] | Unknown key "discount"
          taxs: &t {automatic: true}                    | Unknown key "taxs"
          base: {EUR: 15}                               | Unknown key "base"
          base: &base {EUR: 15}                         | warning: No alias uses "base"
          """)
  void whatWouldDoNothingIsNotTakenForASharedBlock(String block, String problem) {
    assertThat(Read.problems(block + PLAN)).singleElement().asString().contains(":2: " + problem);
  }

  @Test
  void theLimitsHoldForMerges() {
    assertThat(Read.problems(chain(30, "[*a%1$s, *a%1$s]")).get(0)).contains("too large");
    assertThat(Read.problems(chain(5000, "*a%s")).get(0)).contains("too large");
    assertThat(Read.problems("x-a: " + "{<<: ".repeat(5000)).get(0)).contains("nested too deeply");
    assertThat(Read.prices(chain(400, "*a%s"))).containsExactly("pro_month: EUR 15.00");
  }

  @Test
  void aSecondDocumentIsRefusedUnlessItIsEmpty() {
    assertThat(Read.problems(PLAN + "\n---\n")).isEmpty();
    assertThat(Read.problems(PLAN + "\n---\nsite: {name: B}").get(0)).contains(":5: A second YAML");
  }

  private static String chain(int length, String merged) {
    var file = new StringBuilder("x-0: &a0 {EUR: 15}\n");
    for (var i = 1; i <= length; i++) {
      file.append("x-%s: &a%s {<<: %s}\n".formatted(i, i, merged.formatted(i - 1)));
    }
    return file + "plans: [{id: pro, prices: {month: *a" + length + "}}]";
  }
}
