package dev.pricefront.catalog;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.money.Currencies;
import dev.pricefront.site.Problem;
import dev.pricefront.site.Problems;
import dev.pricefront.site.reader.Read;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CouponsTest {
  private static final String DISCOUNTED =
      """
      plans:
        - {id: a, prices: {month: {EUR: 10}}, intro: {month: {EUR: 6}}}
        - {id: b, prices: {month: {EUR: 20}}}
      discounts: [{percent: 20, countries: [BR]}]
      sales:
        - {id: open, percent: 10, plans: [a], until: 2027-01-01T00:00:00Z}
        - {id: coded, percent: 30, plans: [b], code: FRIDAY}
      """;
  private static final Terms EVERYTHING = new Terms(Currencies.EUR, 20, Set.of("open", "coded"));

  @ParameterizedTest
  @CsvSource({
    "2026-12-31T00:00:00Z, '', open",
    "2026-12-31T00:00:00Z, friday, coded open",
    "2027-01-01T00:00:00Z, friday, coded"
  })
  void aVisitorGetsTheSalesThatRunAndAreOpenToTheirCode(Instant now, String code, String sales) {
    assertThat(applied(DISCOUNTED).terms(Currencies.EUR, Optional.empty(), now, code).sales())
        .containsExactlyInAnyOrder(sales.split(" "));
  }

  @Test
  void eachPlanGetsOnlyItsOwnSalesAndIntroductoryPrice() {
    var catalog = applied(DISCOUNTED);

    assertThat(coupons(catalog, EVERYTHING))
        .containsExactly("REGIONAL ", "SALE open", "INTRO a_month", "REGIONAL ", "SALE coded");
    assertThat(warnings(catalog)).isEmpty();
  }

  @Test
  void aDiscountWithNoCouponIsLeftOutWithAWarning() {
    var pricing = Read.pricing(DISCOUNTED);
    var prices = PriceList.declaredIn(pricing).prices();
    var catalog = new Catalog(pricing, new PriceList(prices, Map.of(), Set.of(), Instant.EPOCH, 0));

    assertThat(coupons(catalog, EVERYTHING)).isEmpty();
    assertThat(catalog.terms(Currencies.EUR, Optional.empty(), Instant.EPOCH, "").sales())
        .isEmpty();
    assertThat(warnings(catalog))
        .map(warning -> warning.replaceFirst(" is not shown, as Stripe has no coupon.*", ""))
        .containsExactlyInAnyOrder(
            "This discount", "This sale", "This sale", "This introductory price");
  }

  @Test
  void anIntroductoryPriceThatIsNoLowerThanStripesIsLeftOutWithAWarning() {
    var lowered = Read.pricing("plans: [{id: a, prices: {month: {EUR: 6}}}]");
    var pricing =
        Read.pricing("plans: [{id: a, prices: {month: {EUR: 9}}, intro: {month: {EUR: 6}}}]");
    var catalog = new Catalog(pricing, PriceList.declaredIn(lowered));

    assertThat(coupons(catalog, EVERYTHING)).isEmpty();
    assertThat(warnings(catalog)).singleElement().asString().contains("no dearer");
  }

  @Test
  void anIntroductoryPriceIsNotOfferedInACurrencyInWhichItIsNoLower() {
    var yaml =
        "plans: [{id: a, prices: {month: {EUR: 9, USD: 10}}, intro: {month: {EUR: 6, USD: 7}}}]";
    var pricing = Read.pricing(yaml);
    var prices =
        PriceList.declaredIn(Read.pricing("plans: [{id: a, prices: {month: {EUR: 9, USD: 7}}}]"))
            .prices();
    var ids = CouponSpec.allOf(pricing, prices).stream().map(CouponSpec::id).collect(toSet());
    var catalog = new Catalog(pricing, new PriceList(prices, Map.of(), ids, Instant.EPOCH, 0));

    assertThat(coupons(catalog, Terms.plain(Currencies.EUR))).containsExactly("INTRO a_month");
    assertThat(coupons(catalog, Terms.plain(Currencies.USD))).isEmpty();
  }

  @Test
  void aSaleThatWouldEndDuringTheTrialIsNotOffered() {
    var catalog =
        applied(
            """
            plans:
              - {id: a, trial_days: 90, prices: {month: {EUR: 10}}}
              - {id: b, prices: {month: {EUR: 10}}}
            sales: [{id: open, percent: 10, duration: 2 months}]
            """);

    assertThat(catalog.allOffers(EVERYTHING)).map(o -> o.coupons().size()).containsExactly(0, 1);
  }

  @ParameterizedTest
  @CsvSource({
    "percent: 10, percent: 11, false",
    "percent: 10, 'percent: 10, duration: forever', false",
    "EUR: 6, EUR: 7, false",
    "2027, 2028, true",
    "FRIDAY, MONDAY, true"
  })
  void otherTermsMakeAnotherCouponButOtherDatesAndCodesDoNot(
      String before, String after, boolean same) {
    var ids = applied(DISCOUNTED).prices().offerCoupons();

    assertThat(applied(DISCOUNTED.replace(before, after)).prices().offerCoupons().equals(ids))
        .isEqualTo(same);
  }

  @Test
  void aSubscriberKeepsOnlyACouponThatNeverEndsAndGetsNoNewOne() {
    var catalog = applied(DISCOUNTED.replace("code: FRIDAY", "duration: forever"));
    var kept = catalog.lastingCoupons(catalog.prices().offerCoupons());
    var terms = EVERYTHING.withEligibility(Eligibility.subscriber(kept));

    assertThat(kept).hasSize(1);
    assertThat(coupons(catalog, terms)).containsOnly("SALE coded");
  }

  @Test
  void aSaleHasNoCouponUntilItsPlanHasAPrice() {
    assertThat(CouponSpec.allOf(Read.pricing(DISCOUNTED), Map.of())).isEmpty();
  }

  private static Catalog applied(String yaml) {
    var pricing = Read.pricing(yaml);
    return new Catalog(pricing, PriceList.declaredIn(pricing));
  }

  private static List<String> coupons(Catalog catalog, Terms terms) {
    return catalog.allOffers(terms).stream()
        .flatMap(offer -> offer.coupons().stream())
        .map(coupon -> coupon.kind() + " " + coupon.name())
        .toList();
  }

  private static List<String> warnings(Catalog catalog) {
    var problems = new Problems();
    catalog.checkDiscounts(problems);
    return problems.list().stream().map(Problem::message).toList();
  }
}
