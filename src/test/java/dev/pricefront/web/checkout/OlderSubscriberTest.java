package dev.pricefront.web.checkout;

import static dev.pricefront.testing.Amounts.money;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.Io;
import dev.pricefront.testing.TestSite;
import dev.pricefront.testing.TestStripe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/**
 * Signed pages on a site with the first release's templates, regional prices and a restricted key.
 */
class OlderSubscriberTest {
  private static final Path TEMPLATES = Path.of("src/test/resources/releases/1/site/templates");

  @AutoClose static final Subscribers shop = new Subscribers();
  private static final TestSite site = shop.site;

  @BeforeAll
  static void start() {
    for (var name :
        List.of(
            "layout",
            "notice",
            "pages/pricing",
            "parts/buy",
            "parts/card",
            "parts/cards",
            "parts/controls",
            "parts/price")) {
      site.write(
          "templates/" + name + ".jte",
          Io.get(() -> Files.readAllBytes(TEMPLATES.resolve(name + ".jte"))));
    }
    var pricing =
        TestSite.PRICING.replace("default: EUR", "default: EUR\n  restricted: [JPY]")
            + "discounts: [{percent: 40, countries: BR}]";
    shop.stripe.account().grant(TestStripe.PERMISSIONS_TO_SELL);
    shop.stripe.account().grant(TestStripe.OTHER_PERMISSIONS);
    site.write("static/brand.css", "")
        .write("pricing.yml", pricing)
        .set("GEO_HEADER", "CF-IPCountry")
        .set("STRIPE_SECRET_KEY", "rk_test_x")
        .apply()
        .start();
  }

  @Test
  void theOldTemplatesNameThePlanItsEarlierPriceAndAnExpiredLink() {
    var user = shop.subscriber("plan=pro&interval=month&trial=false");
    site.replace("pricing.yml", "EUR: 15,", "EUR: 17,").apply().hear();

    var page = shop.page(user, "");

    assertThat(page.text("main"))
        .contains("Your plan is pro", "You pay an earlier price")
        .doesNotContain("days free");
    assertThat(page.text("#plan-pro")).contains("Your current plan", "Manage billing");
    assertThat(site.visit("/?token=x").open().text("main")).contains("Your link has expired");
    shop.confirmInPortal(shop.press(page, "team"));
    site.hear();
    assertThat(shop.lines(user)).isEqualTo("plan team 2");
  }

  @Test
  void aRegionalDiscountFollowsTheSubscriptionAndNotWhereTheyAreNow() {
    var brazilian = shop.subscriber("plan=pro&interval=month&country=BR&currency=EUR");
    var traveller = shop.subscriber("plan=pro&interval=month&currency=EUR");

    var inBrazil = site.visit("/?token=" + shop.token("ref=" + traveller.ref())).from("BR").open();

    assertThat(shop.page(brazilian, "").total("team")).isEqualTo(money("EUR 15"));
    assertThat(inBrazil.total("team")).isEqualTo(money("EUR 25"));
    assertThat(inBrazil.text("main")).doesNotContain("Prices for your country");
  }

  @Test
  void aRestrictedCurrencyIsKeptAbroad() {
    var page = shop.page(shop.subscriber("plan=pro&interval=month&country=JP"), "");

    assertThat(page.total("team")).isEqualTo(money("JPY 4000"));
    assertThat(shop.press(page, "team").header("Location")).contains("/demo/portal/");
  }

  @Test
  void aKeyWithoutThePortalPreviewsAndOneThatCannotChangeSaysSo() {
    var user = shop.subscriber("plan=pro&interval=month&trial=false");
    shop.stripe.account().revoke("customer_portal_write", "subscription_write");
    try {
      var refused = shop.submit(shop.press(shop.page(user, ""), "team"), "#confirm");

      assertThat(refused.text("h1")).isEqualTo("That cannot be done here");
      assertThat(site.settle().api("/health").open().body())
          .contains("Subscriptions: Write", "Customer portal: Write");
    } finally {
      shop.stripe.account().grant(TestStripe.OTHER_PERMISSIONS);
    }
  }
}
