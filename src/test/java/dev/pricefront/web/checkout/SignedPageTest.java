package dev.pricefront.web.checkout;

import static dev.pricefront.testing.Amounts.money;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.Call;
import dev.pricefront.testing.TestSite;
import dev.pricefront.testing.TestStripe;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What a signed link shows, and what its buttons sell. */
class SignedPageTest {
  @AutoClose static final Subscribers shop = new Subscribers();
  private static final TestSite site = shop.site;
  private static final TestStripe stripe = shop.stripe;

  @BeforeAll
  static void start() {
    site.apply().start();
  }

  @AfterEach
  void mend() {
    stripe.mend();
  }

  @Test
  void theApiNeedsItsKeyAndAUser() {
    assertThat(site.visit("/api/pricing-links").send("POST", "ref=a").status()).isEqualTo(401);
    assertThat(site.api("/api/pricing-links").send("POST", "{}").body()).contains("Name the user");
    assertThat(site.api("/api/pricing-links").send("POST", "ref=a&return_url=/x").status())
        .isEqualTo(400);
    assertThat(site.api("/api/pricing-links").send("POST", "ref=a").json().path("url").asText())
        .startsWith("https://shop.example/?token=eyJ");
  }

  @Test
  void itOpensOnWhatTheSubscriberHasInTheirCurrency() {
    var user = shop.subscriber("plan=team&interval=year&quantity=3&addon.storage=2&currency=USD");

    var page = shop.page(user, "&currency=EUR");

    assertThat(page.text("#account"))
        .contains("Your plan is team · 3 seats · Yearly. It renews on");
    assertThat(page.text("#plan-team")).contains("Your current plan", "Update your plan");
    assertThat(page.total("team")).isEqualTo(money("USD 820"));
    assertThat(page.html().select("#currency")).isEmpty();
    assertThat(page.text("#plan-solo .button")).startsWith("Downgrade");
    assertThat(page.header("Set-Cookie")).isEmpty();

    var monthly = site.visit(page.html().expectFirst("#interval-month").attr("href")).open();
    assertThat(monthly.total("team")).isEqualTo(money("USD 82"));
    assertThat(monthly.text("#plan-team .button")).startsWith("Switch");
    assertThat(monthly.text("#plan-scale .button")).startsWith("Upgrade");
  }

  @Test
  void itOpensOnTheSubscribersStep() {
    var user = shop.subscriber("plan=growth&interval=month&step.size=50k");

    var page = shop.page(user, "");
    var smaller = site.visit(page.html().expectFirst("#step-size-10k").attr("href")).open();
    shop.confirmInPortal(shop.press(smaller, "growth"));

    assertThat(page.text("#plan-growth")).contains("€60", "Your current plan");
    assertThat(smaller.text("#plan-growth")).contains("€30", "Downgrade");
    assertThat(shop.page(user, "").text("#account")).contains("growth · 10K");
  }

  @Test
  void aSubscriberIsShownNoOfferThatAChangeWouldNotGive() {
    var ordinary = site.visit("/?code=FRIEND").open();
    var page = shop.page(shop.subscriber("plan=solo&interval=month"), "&code=FRIEND");

    assertThat(
            Stream.of("solo", "team", "scale", "course")
                .map(plan -> ordinary.total(plan).decimal()))
        .containsExactly("5.00", "10.00", "281.00", "45.00");
    assertThat(Stream.of("solo", "team", "scale", "course").map(plan -> page.total(plan).decimal()))
        .containsExactly("10.00", "40.00", "90.00", "45.00");
    assertThat(page.text("main")).contains("Your trial ends on").doesNotContain("days free");
    assertThat(page.html().select("a[href*=signup]")).isEmpty();
  }

  @Test
  void aDiscountThatLastsIsInThePrices() {
    var user = shop.subscriber("plan=solo&interval=month&trial=false&code=FRIEND");
    var page = shop.page(user, "");
    assertThat(page.total("team")).isEqualTo(money("EUR 20"));

    shop.confirmInPortal(shop.press(page, "team"));
    stripe.renew(user.subscription(), 1);

    assertThat(shop.invoices(user)).containsExactly("5.00", "15.00", "20.00");
  }

  @Test
  void aNewUserSubscribesUnderTheirOwnNameAndStripeNeverSeesTheToken() {
    var user = shop.newUser();
    var token = shop.token("email=ada@example.com&ref=" + user.ref());
    var page = site.visit("/?ref=other&client_reference_id=other&token=" + token).open();
    assertThat(page.html().select("#account")).isEmpty();
    assertThat(page.html().select("a[href*=signup]").eachAttr("href"))
        .isNotEmpty()
        .noneMatch(url -> url.contains(token) || url.contains("other"));

    var sent = shop.press(page, "solo");

    var session = stripe.session(sent.sessionId());
    assertThat(session.path("client_reference_id").asText()).isEqualTo(user.ref());
    assertThat(session.path("amount_total").asLong()).isZero();
    assertThat(stripe.requests())
        .noneMatch(request -> (request.query() + request.body()).contains(token));
    assertThat(session.path("cancel_url").asText())
        .isEqualTo("https://shop.example/checkout/return?lang=en");
    assertThat(sent.header("Set-Cookie")).contains("Path=/checkout/return; Max-Age=1800; HttpOnly");
    var back =
        site.visit("/checkout/return?lang=en")
            .header("Cookie", sent.header("Set-Cookie").split(";", 2)[0])
            .open();
    assertThat(back.header("Location")).isEqualTo("/en/pricing?token=" + token);
    assertThat(site.visit("/checkout/return?lang=de").open().header("Location"))
        .isEqualTo("/de/pricing?token=expired");
  }

  @Test
  void aTrialThatWasTakenIsLeftOutOfThePageAndTheCheckout() {
    var user = shop.subscriber("plan=solo&interval=month");
    stripe.simulator().cancel(user.subscription());

    var page = shop.page(user, "");

    assertThat(page.text("#plan-solo")).contains("Subscribe").doesNotContain("free");
    assertThat(page.text("#account")).contains("no subscription", "Manage billing");
    assertThat(stripe.simulator().dueToday(shop.press(page, "solo").sessionId()))
        .isEqualTo(page.total("solo"));
  }

  @Test
  void aPageFromBeforeTheySubscribedSellsNoSecondSubscription() {
    var page = shop.page(shop.newUser(), "");
    stripe.subscribe(shop.press(page, "solo").sessionId());

    // First before the webhook has come, and then after.
    assertThat(shop.press(page, "team").text("h1")).isEqualTo("Your page was out of date");
    site.hear();
    assertThat(shop.press(page, "team").text("h1")).isEqualTo("Your page was out of date");
  }

  @Test
  void aSubscriberCanStillBuyAOneTimePlan() {
    var user = shop.subscriber("plan=solo&interval=month");

    var session = stripe.session(shop.press(shop.page(user, ""), "course").sessionId());

    assertThat(session.path("amount_total").asLong()).isEqualTo(4500);
    assertThat(session.path("client_reference_id").asText()).isEqualTo(user.ref());
  }

  @Test
  void aCustomerIsFoundAtStripeAndAnUnknownOneIsANewcomer() {
    var user = shop.subscriber("plan=solo&interval=month");
    var customer = stripe.get("/v1/subscriptions/" + user.subscription()).path("customer").asText();

    assertThat(
            site.visit("/?token=" + shop.token("customer=" + customer)).open().text("#plan-solo"))
        .contains("Your current plan");
    assertThat(site.visit("/?token=" + shop.token("customer=cus_gone")).open().text("#plan-solo"))
        .contains("14 days free");
  }

  @Test
  void anUnsignedRefRevealsAndChangesNothing() {
    var user = shop.subscriber("plan=solo&interval=month");
    var stranger = site.visit("/?ref=nobody").open().body();

    assertThat(site.visit("/?ref=" + user.ref()).open().body().replace(user.ref(), "nobody"))
        .isEqualTo(stranger);
    for (var path : List.of("/checkout/billing", "/checkout/change")) {
      assertThat(site.visit(path).post(Map.of("ref", user.ref())).status()).isEqualTo(403);
    }
  }

  @Test
  void anAlteredOrExpiredLinkGivesTheOrdinaryPageAndSaysSo() {
    var user = shop.subscriber("plan=solo&interval=month");
    var token = shop.token("ref=" + user.ref());
    var signed = site.visit("/?token=" + token).open();
    var altered = site.visit("/en/pricing/eur?token=x" + token).open();
    site.clock().advance(Duration.ofMinutes(30));

    for (var page : List.of(altered, site.visit("/?token=" + token).open())) {
      assertThat(page.text("main"))
          .contains("Your link has expired", "14 days free")
          .doesNotContain("Your current plan");
      assertThat(page.body()).doesNotContain(token, "stats.example");
      assertThat(page.header("Cache-Control")).isEqualTo("private, no-store");
    }
    assertThat(shop.press(signed, "team").status()).isEqualTo(403);
    assertThat(site.visit("/?token=5O190127TN364715T").open().text("main"))
        .as("back from PayPal")
        .doesNotContain("Your link has expired");
    assertThat(site.visit("/nowhere?token=" + token).open().body()).doesNotContain("stats.example");
  }

  @Test
  void noPageWithATokenIsCachedOrLoadsAThirdPartysScript() {
    var page = shop.page(shop.subscriber("plan=solo&interval=month"), "");
    var preview = shop.press(page, "scale");

    assertThat(site.visit("/").open().body()).contains("stats.example");
    for (var reply : List.of(page, preview, shop.submit(preview, "#confirm"))) {
      assertThat(reply.status()).isEqualTo(200);
      assertThat(reply.body() + reply.header("Content-Security-Policy"))
          .doesNotContain("stats.example");
      assertThat(reply.header("Content-Security-Policy")).contains("https://billing.stripe.com");
      assertThat(reply.header("Referrer-Policy")).isEqualTo("strict-origin");
      assertThat(reply.header("Cache-Control")).isEqualTo("private, no-store");
    }
  }

  @Test
  void whileStripeIsDownASubscriberIsOfferedNothing() {
    var user = shop.subscriber("plan=solo&interval=month");
    var before = shop.page(user, "");
    stripe.breakDown();

    for (var reply : List.of(shop.page(user, ""), shop.press(before, "team"))) {
      assertThat(reply.status()).isEqualTo(503);
      assertThat(reply.text("h1")).isEqualTo("We cannot reach your subscription");
    }
  }

  @Test
  void anOverdueSubscriptionLeadsOnlyToThePortal() {
    var user = shop.subscriber("plan=solo&interval=month&trial=false");
    var before = shop.page(user, "");
    stripe.simulator().renew(user.subscription(), false);

    var page = shop.page(user, "");

    assertThat(page.text("#account")).contains("A payment is overdue", "cannot be changed");
    assertThat(page.text("#plan-team .button")).startsWith("Manage billing");
    assertThat(new Call(shop.press(page, "team").header("Location")).open().text("h1"))
        .isEqualTo("Your subscription");
    assertThat(shop.press(before, "team").status()).isEqualTo(409);
  }

  @Test
  void theFreePlanCancelsAtThePeriodsEnd() {
    var user = shop.subscriber("plan=solo&interval=month&trial=false");

    shop.confirmInPortal(shop.press(shop.page(user, ""), "free"));

    assertThat(shop.page(user, "").text("#account")).contains("It ends on");
  }
}
