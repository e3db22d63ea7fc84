package dev.pricefront.site.reader;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Currency;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PricingModelsTest {
  private static final String MONTHLY = "{id: a, prices: {month: {EUR: 9}}}";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      prices: {once: {volume: [{up_to: 2, each: {EUR: 2}}, {each: {EUR: 1}}]}} | no tiers on a one-time price. Sell it by the year
      prices: {month: {volume: [{each: {EUR: 2}}]}} | List from 2 to 30 tiers
      prices: {month: {volume: [{each: {EUR: 2}}, {each: {EUR: 1}}]}} | Every tier but the last needs an up_to
      prices: {month: {volume: [{up_to: 2, each: {EUR: 2}}, {up_to: 9, each: {EUR: 1}}]}} | The last tier has no end
      prices: {month: {volume: [{up_to: 5, each: {EUR: 2}}, {up_to: 5, each: {EUR: 2}}, {each: {EUR: 1}}]}} | Tiers must rise
      prices: {month: {volume: [{up_to: 2}, {each: {EUR: 1}}]}} | A tier needs each, flat or both
      prices: {month: {volume: [{up_to: 2, each: {EUR: 0.005}}, {each: {EUR: 1}}]}} | EUR has 2 decimals
      prices: {year: {EUR: 9}}, usage: [{meter: m, month: {EUR: 1}}] | has no rate under year
      prices: {once: {EUR: 9}}, usage: [{meter: m, month: {EUR: 1}}] | a is paid once
      prices: {month: {EUR: 9}}, usage: [{month: {EUR: 1}}] | needs a meter
      prices: {month: {EUR: 9}}, usage: [{meter: m, per: 300000000000, month: {EUR: 1}}] | Report larger units
      prices: {month: {EUR: 9}}, usage: [{meter: m, included: 5, month: price_1}] | has its allowance in its own tiers
      prices: {month: {EUR: 9}}, usage: [{meter: m, included: 5, month: {volume: [{up_to: 9, each: {EUR: 2}}, {each: {EUR: 1}}]}}] | Use graduated ones
      prices: {month: {EUR: 9}}, intro: {month: {EUR: 9}} | is not below the usual
      prices: {month: {EUR: 9}}, intro: {year: {EUR: 5}} | under the same term
      prices: {month: {EUR: 9}}, intro: {month: price_1} | is written as amounts
      prices: {month: {EUR: 9}}, group: big | There is no group "big"
      prices: {month: {EUR: 9}}, picker: size | needs steps
      prices: {month: {EUR: 9}}, tax_code: saas | tax codes, such as txcd_
      prices: {month: {EUR: 9}}, steps: {s: {month: {EUR: 9}}} | has its prices in each step
      steps: {more: {month: {EUR: 9}}} | not the word "more"
      prices: {month: {tiers: [{each: {EUR: 2}}]}} | Write volume or graduated
          prices: {month: {EUR: 9}, two_years: {EUR: 300}} | more than 24 months
          steps: {s: {}} | This step has no price
      """)
  void aPlanThatCannotBeSoldGetsOneErrorWithAWayRound(String keys, String message) {
    assertThat(Read.problems("plans: [{id: a, " + keys + "}]"))
        .singleElement()
        .asString()
        .contains("2: ", message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      addons: [{id: x, prices: {year: {EUR: 1}}}] | Stripe cannot mix terms in one checkout, and x has no month price
      addons: [{id: x, plans: [b], prices: {month: {EUR: 1}}}] | There is no paid plan "b"
      addons: [{id: x, quantity: 5, prices: {month: {EUR: 1}}}] | a range such as {max: 100}
      addons: [{id: x}] | needs prices
      sales: [{id: s}] | needs a percent
      sales: [{id: s, percent: 5, until: 2027-11-30T00:00:00}] | a time with its zone
      sales: [{id: s, percent: 5, from: 2027-12-01, until: 2027-11-30}] | ends before it starts
      sales: [{id: s, percent: 5, duration: 10 days}] | such as "3 months"
      groups: [big] | No plan is in the group big
      pickers: {size: {style: list}} | There is no plan with the picker "size"
      site: {default_interval: year} | one of the plans' terms: [month]
      discounts: [{percent: 20, countries: [PL, RO, BR]}] | for PL, RO but not for the rest of the EU
      """)
  void anotherSectionThatIsWrongGetsOneProblem(String section, String message) {
    assertThat(Read.problems("plans: [" + MONTHLY + "]\n" + section))
        .singleElement()
        .asString()
        .contains("3: ", message);
  }

  @Test
  void aDiscountForAllOfTheEuOrNoneOfItIsFine() {
    assertThat(
            Read.problems(
                "plans: ["
                    + MONTHLY
                    + "]\ndiscounts: [{percent: 20, countries: [EU]}, {percent: 30, countries: [BR]}]"))
        .isEmpty();
  }

  @Test
  void twoPricesMayNotComeToOneLookupKey() {
    assertThat(
            Read.problems(
                "plans: [{id: a_b, prices: {month: {EUR: 9}}}, {id: a, steps: {b: {month: {EUR: 9}}}}]"))
        .singleElement()
        .asString()
        .contains("both have the lookup key a_b_month");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1m 10k | 500 2.5m     | 500 10k 1m 2.5m
      s m l  | m l xl       | s m l xl
      m l    | xs s m       | xs s m l
      s l    | s m l        | s m l
      """)
  void thePlansOfOnePickerShareTheirSteps(String one, String other, String merged) {
    UnaryOperator<String> steps =
        ids ->
            Stream.of(ids.split(" "))
                .map(id -> id + ": {month: {EUR: 9}}")
                .collect(joining(", ", "picker: p, steps: {", "}"));
    var pricing =
        Read.pricing(
            "plans: [{id: a, " + steps.apply(one) + "}, {id: b, " + steps.apply(other) + "}]");

    assertThat(String.join(" ", pricing.layout().pickers().get(0).steps())).isEqualTo(merged);
  }

  @Test
  void aStepKeepsWhatItDoesNotChangeInThePlansUsage() {
    var pricing =
        Read.pricing(
            """
        plans:
          - id: a
            usage: [{meter: m, included: 10, per: 1000, month: {EUR: 0.90}}]
            steps:
              s: {month: {EUR: 9}}
              mid: {month: {EUR: 19}}
              l: {month: {EUR: 29}, usage: [{meter: m, included: 50k}]}
        """);

    assertThat(
            pricing.written().stream()
                .skip(3)
                .map(
                    price -> {
                      var tariff = price.tariffs().get(Currency.getInstance("EUR"));
                      return price.reference()
                          + " "
                          + tariff.allowance()
                          + " "
                          + tariff.firstPaidTier().each();
                    }))
        .containsExactly("a_m_month 10 0.0009", "a_l_m_month 50000 0.0009");
  }

  @Test
  void aDayAloneIsTheWholeDayInUtc() {
    var sale =
        Read.pricing(
                "plans: ["
                    + MONTHLY
                    + "]\nsales: [{id: s, percent: 5, from: 2027-11-26, until: 2027-11-29}]")
            .sales()
            .get(0);

    assertThat(
            Stream.of("25T23:59:59", "26T00:00:00", "29T23:59:59", "30T00:00:00")
                .map(time -> sale.runsAt(Instant.parse("2027-11-" + time + "Z"))))
        .containsExactly(false, true, true, false);
  }
}
