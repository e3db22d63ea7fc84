package dev.pricefront.site.reader;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.site.Plan;
import dev.pricefront.site.Wish;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlanReaderTest {
  @Test
  void everyKeyOfAPlanIsRead() {
    var plan =
        Read.pricing(
                "plans: [{id: Team, highlight: yes, trial_days: 730, seats: {min: 2}, prices: {month: {EUR: 5}, year: price_1}}]")
            .plan("team")
            .orElseThrow();

    assertThat(plan.highlight()).isTrue();
    assertThat(plan.trialDays()).isEqualTo(730);
    assertThat(plan.quantities()).isEqualTo(new Plan.Seats(2, 999));
    assertThat(plan.prices().values())
        .extracting(Wish::reference)
        .containsExactly("team_month", "price_1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"https://example.com/start", "/start", "mailto:sales@example.com", "tel:+4930123"})
  void aContactPlanLeadsToItsLink(String url) {
    assertThat(
            Read.pricing("plans: [{id: a, kind: contact, url: '" + url + "'}]")
                .plans()
                .get(0)
                .url())
        .contains(url);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {prices: {once: p}}                                 | needs an id
      {id: my plan, prices: {once: p}}                    | is not a plan id
      {id: a, prices: {once: p}}, {id: A}                 | Duplicate "A"
      {id: a}                                             | needs prices
      {id: a, url: a b, prices: {once: p}}                | is not a link
      {id: a, kind: free}                                 | needs a url
      {id: a, kind: free, url: /a, trial_days: 7}         | A free plan has no trial_days
      {id: a, kind: free, url: //example.com}             | is not a link
      {id: a, kind: free, url: 'javascript:go()'}         | is not a link
      {id: a, trial_days: 7, prices: {once: p}}           | cannot have a trial
      {id: a, trial_days: 731, prices: {month: p}}        | from 0 to 730
      {id: a, prices: {month: p, once: q}}                | either recurs or is paid once
      {id: a, seats: {min: 5, max: 4}, prices: {once: p}} | Raise max
      {id: a, prices: {once: EUR 15}}                     | An amount needs its currency
      """)
  void aWrongPlanGetsOneError(String plans, String error) {
    assertThat(Read.problems("plans: [" + plans + "]"))
        .singleElement()
        .asString()
        .startsWith("pricing.yml:2: ")
        .contains(error)
        .doesNotContain("warning");
  }

  @Test
  void aSiteMayHaveTwoHundredPlans() {
    var plans =
        IntStream.range(0, 200)
            .mapToObj(i -> "- {id: p" + i + ", kind: free, url: /}\n")
            .collect(joining("", "plans:\n", ""));

    assertThat(Read.pricing(plans).plans()).hasSize(200);
    assertThat(Read.problems(plans + "- {id: more}"))
        .singleElement()
        .asString()
        .contains("may have 200 plans");
  }
}
