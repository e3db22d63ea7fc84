package dev.pricefront.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.FakeServer;
import dev.pricefront.testing.TestSite;
import dev.pricefront.testing.TestStripe;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ApplyTest {
  private static final String FILE = "pricing.yml";

  @AutoClose final TestSite site = TestSite.of(TestSite.PRICING).withStripe();
  private final TestStripe stripe = site.stripe();

  @Test
  void planShowsATableAndChangesNothing() {
    site.apply().replace(FILE, "EUR: 15,", "EUR: 17,").stripe().forgetRequests();

    assertThat(site.run("plan").output())
        .contains("test key", "Existing subscribers keep")
        .containsPattern("replace price +pro_month +EUR +15.00 +17.00");
    assertThat(writes()).isEmpty();
  }

  @Test
  void applyAsksFirst() {
    assertThat(site.answering("", "apply").status()).isEqualTo(1);
    assertThat(site.answering("n\n", "apply").output()).contains("Nothing was changed");
    assertThat(writes()).isEmpty();
    assertThat(site.answering("y\n", "apply").status()).isZero();
    assertThat(active())
        .containsExactly(
            "lifetime_once 30000", "pro_month 1500", "pro_year 14400", "team_month 1250");
  }

  @Test
  void aLiveKeyIsAnnounced() {
    assertThat(site.set("STRIPE_SECRET_KEY", "sk_live_x").run("plan").output())
        .contains("LIVE key");
  }

  @Test
  void aSecondRunChangesNothing() {
    site.write(
            FILE,
            TestSite.PRICING
                + "discounts: [{percent: 30, countries: BR}]\ntax: {behavior: exclusive}")
        .apply();
    stripe.forgetRequests();

    assertThat(site.run("apply").output()).contains("No changes");
    assertThat(writes()).isEmpty();
  }

  @Test
  void aNewCurrencyOrAFirstTaxBehaviorIsAddedToTheSamePrice() {
    var id = site.apply().stripe().prices(true).get(0).path("id");

    site.write(
            FILE,
            TestSite.PRICING.replace("JPY:", "ISK: 1000, JPY:") + "tax: {behavior: inclusive}")
        .apply();

    var price = stripe.prices(true).get(0);
    assertThat(price.path("id")).isEqualTo(id);
    assertThat(price.at("/currency_options/isk/unit_amount").asInt()).isEqualTo(100_000);
    assertThat(price.findValuesAsText("tax_behavior")).hasSize(5).containsOnly("inclusive");
    assertThat(stripe.prices(false)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"JPY: 48000|JPY: 50000|50000", ", JPY: 48000|''|''"})
  void aChangedOrRemovedAmountMakesANewPriceAndArchivesTheOld(
      String before, String after, String yen) {
    var old = site.apply().stripe().prices(true).get(0).path("id").asText();
    stripe.post("/v1/products/pricefront_lifetime", "default_price=" + old);

    site.replace(FILE, before, after).apply();

    assertThat(stripe.prices(false))
        .extracting(price -> price.path("id").asText())
        .containsExactly(old);
    assertThat(stripe.prices(true).get(0).at("/currency_options/jpy/unit_amount").asText())
        .isEqualTo(yen);
    assertThat(active()).hasSize(4).contains("lifetime_once 30000");
  }

  @Test
  void goingBackToAnEarlierPriceWorks() {
    site.apply();

    for (var amount : List.of(17, 15, 17, 15)) {
      site.write(FILE, TestSite.PRICING.replace("EUR: 15,", "EUR: " + amount + ",")).apply();
      assertThat(active()).hasSize(4).contains("pro_month " + amount * 100);
    }
  }

  @Test
  void aPriceArchivedInTheDashboardIsMadeAgain() {
    stripe.post(
        "/v1/prices/" + site.apply().stripe().prices(true).get(0).path("id").asText(),
        "active=false");

    site.apply();

    assertThat(active()).hasSize(4).contains("lifetime_once 30000");
  }

  @Test
  void aPriceThatItDidNotMakeIsNeverTouched() {
    stripe.post(
        "/v1/prices",
        "product_data[name]=P&currency=eur&unit_amount=900&recurring[interval]=month&lookup_key=pro_month");

    var outcome = site.run("apply", "--yes");

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.output()).contains("conflict", "not made by Pricefront", "month: pro_month");
    assertThat(writes()).isEmpty();
  }

  @Test
  void aPriceThatAnotherPlanRefersToIsNotArchived() {
    var old = site.apply().stripe().prices(true).get(0).path("id").asText();

    site.replace(FILE, "EUR: 300", "EUR: 400")
        .replace(FILE, "rates:", "  - {id: old, prices: {once: " + old + "}}\nrates:")
        .apply();

    assertThat(active()).contains("lifetime_once 40000", "null 30000");
  }

  /** Each call in turn reaches Stripe, and the run dies before it hears the answer. */
  @ParameterizedTest(name = "first run: {0}")
  @ValueSource(booleans = {true, false})
  void aRunKilledAfterAnyCallIsFinishedByTheNext(boolean first) {
    var wanted =
        TestSite.PRICING.replace("EUR: 15,", "EUR: 17,").replace("JPY: 2000", "JPY: 2000, GBP: 11")
            + "discounts: [{percent: 30, countries: BR}]";
    var killed = true;
    var after = 0;
    while (killed) {
      try (var own = TestSite.of(TestSite.PRICING).withStripe()) {
        if (!first) {
          own.apply();
        }
        var left = new AtomicInteger(++after);
        own.stripe()
            .answer(
                request -> {
                  var answer = own.stripe().forward(request);
                  return left.decrementAndGet() > 0 ? answer : TestStripe.outage();
                });
        killed = own.write(FILE, wanted).run("apply", "--yes").status() != 0;
        own.stripe().mend();

        assertThat(active(own.apply().stripe()))
            .as("after call " + after)
            .containsExactly(
                "lifetime_once 30000", "pro_month 1700", "pro_year 14400", "team_month 1250");
        assertThat(own.stripe().prices(false)).hasSize(first ? 0 : 1);
        assertThat(own.run("plan").output()).contains("No changes");
      }
    }
    assertThat(after).isGreaterThan(12);
  }

  private List<FakeServer.Request> writes() {
    return stripe.requests("POST", ".*");
  }

  private List<String> active() {
    return active(stripe);
  }

  private static List<String> active(TestStripe stripe) {
    return stripe.prices(true).stream()
        .map(p -> p.path("lookup_key").asText() + " " + p.path("unit_amount"))
        .sorted()
        .toList();
  }
}
