package dev.pricefront.web.checkout;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.money.PriceFormat;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.testing.TestSite;
import java.time.Duration;
import java.util.Locale;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The page, the JSON, the order and the stand-in, whose arithmetic is its own, must agree. */
class RandomCatalogTest {
  private static final int PURCHASES = 12;

  /** Enough for three months to pass at the shortest term. */
  private static final int RENEWALS = 15;

  /** One site for all, so that each catalog also replaces the one before it in Stripe. */
  @AutoClose
  static TestSite site =
      TestSite.of(new RandomCatalog(0).yaml()).set("GEO_HEADER", "CF-IPCountry").live();

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("catalogs", 6));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void allAgreeToTheMinorUnit(long seed) {
    var catalog = new RandomCatalog(seed);
    site.write("pricing.yml", catalog.yaml()).apply().settle();
    assertThat(site.run("plan").output()).contains("No changes");

    for (var i = 0; i < PURCHASES; i++) {
      buy(catalog.pick(RandomCatalog.PLANS), catalog.query(), catalog.chance() ? "BR" : "DE");
    }
    site.stripe().forgetRequests();
  }

  private static void buy(String plan, String query, String country) {
    var what = plan + " from " + country + " with " + query;
    var page = site.visit("/en/pricing?" + query).from(country).open();
    var shown = page.total(plan);
    var json = priceInJson(plan, page.form(plan).get("interval"), query, country);
    site.clock().advance(Duration.ofSeconds(1));
    // The earlier purchases' many renewals need not be recorded.
    var unused = site.stripe().fakeStripe().takeWebhooks();
    var session = site.visit("/checkout").from(country).post(page.form(plan)).sessionId();
    var order = site.newestOrder();

    assertThat(json.path("total").asText()).as(what).isEqualTo(shown.decimal());
    assertThat(order.path("amount").asText()).as(what).isEqualTo(shown.decimal());
    assertThat(order.path("lines")).as(what).isEqualTo(json.path("lines"));
    if (plan.equals("c")) {
      assertThat(site.stripe().simulator().dueToday(session)).as(what).isEqualTo(shown);
      return;
    }
    var subscription = site.stripe().subscribe(session);
    site.hear();
    var invoices = site.stripe().renew(subscription, RENEWALS);
    var first =
        order.path("trial_days").asInt() > 0
            ? invoices.get(0).plus(invoices.get(1))
            : invoices.get(0);
    assertThat(first).as(what).isEqualTo(shown);
    assertThat(invoices.get(RENEWALS).decimal()).as(what).isEqualTo(json.path("renewal").asText());

    // Stripe counts krónur and dinars in other units than it charges, so there it is only an
    // estimate.
    var estimate = page.text("#calculator-" + plan + " .sum");
    if (!estimate.isEmpty() && shown.code().matches("EUR|JPY")) {
      site.stripe()
          .simulator()
          .reportUsage(
              subscription, "calls", Long.parseLong(Urls.parameters(query).get("usage.calls")));
      var billed = site.stripe().renew(subscription, 1).get(RENEWALS + 1);
      assertThat(estimate)
          .as(what)
          .contains("≈ " + PriceFormat.of(Locale.ENGLISH).price(billed) + " ");
    }
  }

  private static JsonNode priceInJson(String plan, String interval, String query, String country) {
    var plans = site.visit("/api/pricing?" + query).from(country).open().json().path("plans");
    return plans
        .path(RandomCatalog.PLANS.indexOf(plan))
        .path("prices")
        .valueStream()
        .filter(price -> price.path("interval").asText().equals(interval))
        .findAny()
        .orElseThrow();
  }
}
