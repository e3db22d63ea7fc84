package dev.pricefront.catalog;

import static dev.pricefront.testing.Amounts.money;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.money.Currencies;
import dev.pricefront.site.Interval;
import dev.pricefront.site.TaxBehavior;
import dev.pricefront.site.reader.Read;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OfferTest {
  @Test
  void anOfferNamesItsPriceAndHowItIsTaxed() {
    var offer = offer("plans: [{id: a, prices: {month: {EUR: 10}}}]\ntax: {behavior: exclusive}");

    assertThat(offer.priceId()).isEqualTo("a_month");
    assertThat(offer.tax()).isEqualTo(TaxBehavior.EXCLUSIVE);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          false | plans: [{id: a, seats: {max: 9}, prices: {month: {EUR: 1}}}]
          true  | plans: [{id: a, url: "https://example.com", prices: {month: {EUR: 1}}}]
          true  | plans: [{id: a, prices: {month: {EUR: 1}}, usage: [{meter: m, month: {EUR: 1}}]}]
          true  | plans: [{id: a, seats: {max: 9}, prices: {month: {volume: [{up_to: 2, each: {EUR: 7}}, {each: {EUR: 6}}]}}}]
          """)
  void aLinkUsageAndTiersAreOptionsButSeatsAreNot(boolean options, String yaml) {
    assertThat(offer(yaml).hasOptions()).isEqualTo(options);
  }

  @Test
  void aRegionalDiscountIsNoPartOfTheFingerprint() {
    var yaml =
        "plans: [{id: a, prices: {month: {EUR: 1}}}]\ndiscounts: [{percent: 20, countries: [BR]}]";
    var offer = offer(yaml, new Terms(Currencies.EUR, 20));

    assertThat(offer.discount()).isEqualTo(20);
    assertThat(offer.fingerprint()).isEmpty();
  }

  @Test
  void ofEqualDiscountsAShorterOneDoesNotDisplaceALongerOne() {
    var yaml =
        """
        plans: [{id: a, prices: {month: {EUR: 10}}}]
        sales: [{id: six, percent: 20, duration: 6 months}, {id: two, percent: 20, duration: 2 months}]
        """;
    var offer = offer(yaml, new Terms(Currencies.EUR, 0, Set.of("six", "two")));

    assertThat(offer.smallest().coupon().map(CouponSpec::name)).contains("six");
  }

  @Test
  void aRecurringOfferHasItsPlansTrial() {
    assertThat(offer("plans: [{id: a, trial_days: 14, prices: {month: {EUR: 1}}}]").trialDays())
        .isEqualTo(14);
  }

  @Test
  void aMonthsShareOfALongerTermIsRoundedHalfUp() {
    assertThat(Offer.perMonth(money("EUR 99.90"))).isEqualTo(money("EUR 8.33"));
    assertThat(Offer.perMonth(money("EUR 10"), Interval.QUARTER)).isEqualTo(money("EUR 3.33"));
  }

  private static Offer offer(String yaml) {
    return offer(yaml, Terms.plain(Currencies.EUR));
  }

  private static Offer offer(String yaml, Terms terms) {
    var pricing = Read.pricing(yaml);
    return new Catalog(pricing, PriceList.declaredIn(pricing)).allOffers(terms).get(0);
  }
}
