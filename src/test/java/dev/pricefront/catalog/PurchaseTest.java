package dev.pricefront.catalog;

import static dev.pricefront.testing.Amounts.money;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.money.Money;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Problems;
import dev.pricefront.site.reader.Read;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PurchaseTest {
  private static final Currency EUR = Currency.getInstance("EUR");
  private static final String TEAM =
      """
      plans:
        - id: team
          seats: {min: 2, max: 50}
          prices: {month: {EUR: 10}, year: {EUR: 100}}
          intro: {year: {EUR: 60}}
          usage: [{meter: mails, included: {month: 100, year: 1200}, month: {EUR: 0.005}, year: {EUR: 0.005}}]
      addons:
        - {id: disk, quantity: {min: 2, max: 9}, prices: {month: {EUR: 0.55}, year: {EUR: 5}}}
        - {id: sign, quantity: seats, prices: {month: {EUR: 3}, year: {EUR: 30}}}
        - {id: setup, required: true, prices: {once: {EUR: 200}}}
      discounts: [{percent: 20, countries: [BR]}, {percent: 40, countries: [IN]}]
      sales:
        - {id: first, percent: 20}
        - {id: half, percent: 50, duration: 3 months}
        - {id: always, percent: 20, duration: forever}
      """;

  private final Catalog team = catalog(TEAM);

  @Test
  void thePlanComesFirstThenTheChosenAndRequiredAddonsThenUsage() {
    var purchase = offer(Interval.MONTH, 0).purchase(4, Map.of("disk", 3, "sign", 1));

    assertThat(
            purchase.lines().stream()
                .map(line -> line.quantity() + " " + line.id() + " " + line.amount().decimal()))
        .containsExactly(
            "4 team 40.00", "3 disk 1.65", "4 sign 12.00", "1 setup 200.00", "0 mails 0.00");
    assertThat(purchase.quantity()).isEqualTo(4);
    assertThat(purchase.addonCounts()).isEqualTo(Map.of("disk", 3, "sign", 4, "setup", 1));
    assertThat(purchase.total()).isEqualTo(money("EUR 253.65"));
    assertThat(purchase.oneTime()).isEqualTo(money("EUR 200"));
    assertThat(purchase.renewal()).isEqualTo(money("EUR 53.65"));
    assertThat(purchase.isTemporary()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "1, 2", "9, 9", "10, 9"})
  void aCountOutOfRangeBecomesTheNearest(int asked, int bought) {
    var counts = offer(Interval.MONTH, 0).purchase(2, Map.of("disk", asked)).addonCounts();

    assertThat(counts.getOrDefault("disk", 0)).isEqualTo(bought);
  }

  @Test
  void aSaleLowersOnlyThePlanAndARegionalDiscountEveryLine() {
    var sale = offer(Interval.MONTH, 0, "half").purchase(2, Map.of("disk", 3));
    var regional = offer(Interval.MONTH, 20).purchase(2, Map.of("disk", 3));

    assertThat(amounts(sale)).containsExactly("10.00", "1.65", "200.00", "0.00");
    assertThat(sale.renewal()).isEqualTo(money("EUR 21.65"));
    assertThat(amounts(regional)).containsExactly("16.00", "1.32", "160.00", "0.00");
    assertThat(regional.renewal()).isEqualTo(money("EUR 17.32"));
  }

  @ParameterizedTest(name = "{0} seats, {1}% regional, {2}")
  @CsvSource({
    "2, 20, half, REGIONAL",
    "13, 20, half, REGIONAL",
    "14, 20, half, SALE",
    "50, 40, first, REGIONAL"
  })
  void theLowestFirstPaymentWins(int seats, int regional, String sale, CouponSpec.Kind best) {
    assertThat(
            offer(Interval.MONTH, regional, sale)
                .purchase(seats, Map.of())
                .coupon()
                .map(CouponSpec::kind))
        .contains(best);
  }

  @Test
  void ofEqualDiscountsTheLongestLastingWins() {
    assertThat(
            offer(Interval.MONTH, 0, "first", "always").smallest().coupon().map(CouponSpec::name))
        .contains("always");
  }

  @Test
  void aDiscountOfOnePaymentThatTakesNothingOffIsNotApplied() {
    var free =
        catalog("plans: [{id: a, prices: {month: {EUR: 0}}}]\nsales: [{id: s, percent: 10}]");

    assertThat(free.allOffers(new Terms(EUR, 0, Set.of("s"))).get(0).smallest().coupon()).isEmpty();
  }

  @Test
  void anIntroductoryPriceIsForEachSeatAndForOnePeriod() {
    var purchase = offer(Interval.YEAR, 0).purchase(3, Map.of("sign", 1));

    assertThat(amounts(purchase)).containsExactly("180.00", "90.00", "200.00", "0.00");
    assertThat(purchase.coupon().orElseThrow().amountOff()).containsValue(money("EUR 120"));
    assertThat(purchase.headline().amount()).isEqualTo(money("EUR 60"));
    assertThat(purchase.renewal()).isEqualTo(money("EUR 390"));
    assertThat(purchase.percentOff(purchase.offer().price())).isZero();
  }

  @Test
  void theHeadlineIsForOneSeatWithTheDiscountThatWon() {
    var purchase = offer(Interval.YEAR, 0, "first", "half").purchase(3, Map.of());

    assertThat(purchase.headline().amount()).isEqualTo(money("EUR 50"));
    assertThat(purchase.headline().listed()).isEqualTo(money("EUR 100"));
  }

  @Test
  void withTiersTheHeadlineIsForAllSeats() {
    var tiered =
        catalog(
            "plans: [{id: a, seats: {max: 9}, prices: {month: {volume: [{up_to: 2, each: {EUR: 7}}, {each: {EUR: 6}}]}}}]");

    assertThat(tiered.allOffers(Terms.plain(EUR)).get(0).purchase(3, Map.of()).headline().amount())
        .isEqualTo(money("EUR 18"));
  }

  /** The amounts are those that were reported of Stripe. */
  @ParameterizedTest
  @CsvSource({"4.99, 2.49", "7.99, 3.99", "14.99, 7.49"})
  void theDiscountIsRoundedHalfUp(String price, String paid) {
    var half =
        catalog(
            "plans: [{id: a, prices: {once: {EUR: "
                + price
                + "}}}]\nsales: [{id: s, percent: 50}]");
    var purchase = half.allOffers(new Terms(EUR, 0, Set.of("s"))).get(0).smallest();

    assertThat(purchase.total().decimal()).isEqualTo(paid);
    assertThat(purchase.isTemporary()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "0, 100, 20.00",
    "0, 101, 20.01",
    "0, 1100, 25.00",
    "20, 1100, 20.00",
    "0, 999999999999, 5000000019.50"
  })
  void anEstimateAddsUsageBeyondTheAllowance(int regional, long used, BigDecimal estimate) {
    assertThat(offer(Interval.MONTH, regional).smallest().renewalWith(Map.of("mails", used)))
        .isEqualTo(estimate);
  }

  @Test
  void anAddonsOwnPriceHasOnlyADiscountThatCoversIt() {
    for (var sale : List.of(false, true)) {
      var offer = sale ? offer(Interval.MONTH, 0, "half") : offer(Interval.MONTH, 20);

      assertThat(
              offer.addons().stream()
                  .map(extra -> offer.smallest().priceOfOne(extra.price()).decimal()))
          .isEqualTo(sale ? List.of("0.55", "3.00", "200.00") : List.of("0.44", "2.40", "160.00"));
    }
  }

  @Test
  void aCouponAlsoLowersAnAddonOnThePlansOwnProductAndThePageSaysSo() {
    var pricing = Read.pricing(TEAM);
    var prices = new HashMap<String, ListedPrice>();
    PriceList.declaredIn(pricing)
        .prices()
        .forEach(
            (key, p) ->
                prices.put(key, new ListedPrice(p.id(), "prod_one", p.interval(), p.options())));
    var coupons = CouponSpec.allOf(pricing, prices).stream().map(CouponSpec::id).collect(toSet());
    var shared = new Catalog(pricing, new PriceList(prices, Map.of(), coupons, Instant.EPOCH, 0));
    var problems = new Problems();
    shared.checkDiscounts(problems);
    var offer = shared.allOffers(new Terms(EUR, 0, Set.of("first", "half"))).get(0);
    var purchase = offer.purchase(2, Map.of("sign", 1));

    assertThat(amounts(purchase)).containsExactly("16.00", "4.80", "160.00", "0.00");
    assertThat(offer.addons().stream().map(extra -> purchase.priceOfOne(extra.price()).decimal()))
        .containsExactly("0.55", "3.00", "160.00");
    assertThat(amounts(shared.allOffers(Terms.plain(EUR)).get(1).purchase(2, Map.of("sign", 1))))
        .containsExactly("120.00", "60.00", "200.00", "0.00");
    assertThat(problems.list())
        .anyMatch(problem -> problem.message().startsWith("team does not get this sale"));
  }

  @Test
  void whatReleasedTemplatesAskOfAnOfferKeepsItsMeaning() {
    var offer = offer(Interval.MONTH, 20);

    assertThat(Stream.of(offer.listed(), offer.unit(), offer.total(3)).map(Money::decimal))
        .containsExactly("10.00", "8.00", "184.00");
    assertThat(offer.discount()).isEqualTo(20);
    assertThat(offer(Interval.MONTH, 0, "half").coupon()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "EUR: 0.55, EUR: 0.55, true",
    "'required: true, ', '', false",
    "percent: 50, percent: 51, false",
    "meter: mails, meter: post, false"
  })
  void theFingerprintChangesWithWhatThePageShowed(String before, String after, boolean same) {
    var terms = new Terms(EUR, 0, Set.of("half"));

    assertThat(
            catalog(TEAM.replace(before, after))
                .allOffers(terms)
                .get(0)
                .fingerprint()
                .equals(team.allOffers(terms).get(0).fingerprint()))
        .isEqualTo(same);
  }

  @ParameterizedTest
  @CsvSource({
    "MONTH, 29, YEAR, 290, 16, 58.00",
    "MONTH, 12, TWO_YEARS, 216, 25, 72.00",
    "WEEK, 3, MONTH, 10, 23, 3.00",
    "WEEK, 1, YEAR, 26, 50, 26.00",
    "QUARTER, 30, THREE_YEARS, 359.99, 0, 0.01",
    "HALF_YEAR, 50, YEAR, 100, 0, 0.00",
    "MONTH, 0, YEAR, 0, 0, 0.00",
    "MONTH, 10, YEAR, 130, 0, 0.00"
  })
  void aSavingIsNeverOverstated(
      Interval shortTerm,
      String shorter,
      Interval longTerm,
      String longer,
      int percent,
      String amount) {
    assertThat(Saving.of(money("EUR " + shorter), shortTerm, money("EUR " + longer), longTerm))
        .isEqualTo(new Saving(money("EUR " + amount), percent));
  }

  private Offer offer(Interval interval, int regional, String... sales) {
    return team.offer(team.plans().get(0), interval, new Terms(EUR, regional, Set.of(sales)))
        .orElseThrow();
  }

  private static List<String> amounts(Purchase purchase) {
    return purchase.lines().stream().map(line -> line.amount().decimal()).toList();
  }

  private static Catalog catalog(String yaml) {
    var pricing = Read.pricing(yaml);
    return new Catalog(pricing, PriceList.declaredIn(pricing));
  }
}
