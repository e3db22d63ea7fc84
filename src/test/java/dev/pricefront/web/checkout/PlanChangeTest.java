package dev.pricefront.web.checkout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.FakeServer;
import dev.pricefront.testing.Reply;
import dev.pricefront.testing.TestSite;
import dev.pricefront.testing.TestStripe;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Changes to a subscription from a signed page. Amounts are those of the stand-in's invoices. */
class PlanChangeTest {
  private static final String UPDATE = "/v1/subscriptions/sub_.*";

  @AutoClose static final Subscribers shop = new Subscribers();
  private static final TestSite site = shop.site;
  private static final TestStripe stripe = shop.stripe;

  /** Half-way through a month of solo, at 10.00. */
  private Subscribers.User user;

  @BeforeAll
  static void start() {
    site.apply().start();
  }

  @BeforeEach
  void subscribe() {
    stripe.mend();
    user = shop.subscriber("plan=solo&interval=month&trial=false");
    shop.passHalfOfPeriod(user);
    stripe.forgetRequests();
  }

  @Test
  void aPlanAndThenItsSeatsAreChangedInThePortal() {
    var token = shop.token("return_url=https://app.example/billing&ref=" + user.ref());
    var back = shop.confirmInPortal(shop.press(site.visit("/?token=" + token).open(), "team"));
    var page = shop.page(user, "&quantity=5");
    shop.confirmInPortal(shop.press(page, "team"));
    site.hear();
    stripe.renew(user.subscription(), 1);

    assertThat(back.header("Location")).isEqualTo("https://app.example/billing");
    assertThat(shop.lines(user)).isEqualTo("plan team 5");
    assertThat(shop.invoices(user))
        .containsExactly("10.00", "15.00", "30.00", page.total("team").decimal());
    assertThat(stripe.requests("POST", UPDATE)).isEmpty();
  }

  @Test
  void anAddOnIsPreviewedAndChargedAsPreviewed() {
    var page = shop.page(user, "&addon.storage=3");
    var preview = shop.press(page, "team");
    assertThat(preview.text("#confirm"))
        .contains(
            "team · 2 seats · Monthly + 3 × storage",
            "this period €26",
            "unused time −€5",
            "Due today €21",
            "Then: €52 a month");
    assertThat(shop.lines(user)).isEqualTo("plan solo 1");
    site.clock().advance(Duration.ofMinutes(14));

    assertThat(shop.submit(preview, "#confirm").text("main"))
        .contains("Your plan has been changed", "3 × storage");

    assertThat(shop.lines(user)).isEqualTo("plan team 2, addon storage 3");
    assertThat(site.newestOrder().path("payments")).hasSize(2);
    stripe.renew(user.subscription(), 1);
    assertThat(shop.invoices(user)).containsExactly("10.00", "21.00", page.total("team").decimal());
  }

  @Test
  void aDowngradeRemovesWhatThePlanLacksAndLeavesCredit() {
    shop.submit(preview(), "#confirm");

    var preview = shop.press(shop.page(user, ""), "solo");
    shop.submit(preview, "#confirm");

    assertThat(preview.text("#confirm"))
        .contains("next invoices €17", "Due today €0", "Confirm the change");
    assertThat(shop.lines(user)).isEqualTo("plan solo 1");
    assertThat(shop.invoices(user)).containsExactly("10.00", "17.00", "-17.00");
  }

  @Test
  void aLongerTermBeginsANewPeriod() {
    var preview = shop.press(shop.page(user, "&addon.storage=1&interval=year"), "team");
    shop.submit(preview, "#confirm");

    assertThat(preview.text("#due")).isEqualTo("€435");
    assertThat(shop.invoices(user)).containsExactly("10.00", "435.00");
  }

  @Test
  void usageComesWithItsPlanAndIsBilledWhenItGoes() {
    shop.submit(shop.press(shop.page(user, ""), "scale"), "#confirm");
    assertThat(shop.lines(user)).startsWith("plan scale 1, usage calls");
    stripe.simulator().reportUsage(user.subscription(), "calls", 70);
    var preview = shop.press(shop.page(user, ""), "solo");
    stripe.simulator().reportUsage(user.subscription(), "calls", 1);

    var again = shop.submit(preview, "#confirm");
    shop.submit(again, "#confirm");

    assertThat(List.of(preview.text("#due"), again.text("#due"))).containsExactly("€30", "€31");
    assertThat(shop.invoices(user)).containsExactly("10.00", "40.00", "31.00");
  }

  @Test
  void aTrialGoesOnWithNothingDue() {
    user = shop.subscriber("plan=solo&interval=month");

    var preview = preview();
    shop.submit(preview, "#confirm");

    assertThat(preview.text("#due")).isEqualTo("€0");
    assertThat(shop.page(user, "").text("#account")).contains("team", "Your trial ends");
    assertThat(shop.invoices(user)).containsExactly("0.00");
  }

  @Test
  void clicksAtOnceAndALaterReplayChargeOnce() {
    var preview = preview();
    var otherTab = preview();

    var clicks =
        Stream.of(preview, preview, otherTab)
            .map(
                page ->
                    CompletableFuture.supplyAsync(
                        () -> shop.submit(page, "#confirm"), work -> new Thread(work).start()))
            .toList();

    assertThat(clicks).allSatisfy(click -> assertThat(click.join().status()).isEqualTo(200));
    assertThat(shop.submit(preview, "#confirm").status()).isEqualTo(200);
    assertThat(stripe.requests("POST", UPDATE)).hasSize(1);
    assertThat(shop.invoices(user)).containsExactly("10.00", "17.00");
  }

  @Test
  void aReplayAfterTheChangeWasUndoneChangesNothing() {
    for (var subscriber : List.of(user, shop.subscriber("plan=solo&interval=month"))) {
      user = subscriber;
      var first = preview();
      shop.submit(first, "#confirm");
      shop.submit(shop.press(shop.page(user, ""), "solo"), "#confirm");

      assertThat(shop.submit(first, "#confirm").text("[role=alert]")).contains("nothing was done");
      assertThat(shop.lines(user)).isEqualTo("plan solo 1");
    }
  }

  @Test
  void aPreviewThatIsOldOrAlteredOrFromBeforeARenewalIsShownAgain() {
    var old = preview();
    site.clock().advance(Duration.ofMinutes(15));
    var dated = preview().fields("#confirm");
    dated.put("at", Long.toString(Long.parseLong(dated.get("at")) + 86_400));
    var more = preview().fields("#confirm");
    more.put("quantity", "50");
    var replies =
        new ArrayList<>(
            List.of(
                shop.submit(old, "#confirm"),
                site.visit("/checkout/change").post(dated),
                site.visit("/checkout/change").post(more)));
    var beforeRenewal = preview();
    stripe.renew(user.subscription(), 1);
    replies.add(shop.submit(beforeRenewal, "#confirm"));

    assertThat(replies)
        .allSatisfy(reply -> assertThat(reply.text("[role=alert]")).contains("nothing was done"));
    assertThat(stripe.requests("POST", UPDATE)).isEmpty();
  }

  @Test
  void anotherUsersTokenCannotConfirmIt() {
    var fields = preview().fields("#confirm");
    fields.put(
        "token",
        shop.token("ref=" + shop.subscriber("plan=solo&interval=month&trial=false").ref()));

    assertThat(site.visit("/checkout/change").post(fields).status()).isEqualTo(409);
    assertThat(stripe.requests("POST", UPDATE)).isEmpty();
  }

  @Test
  void aDeclinedCardChangesNothingAndANewOneCanFollow() {
    stripe.simulator().declineCard(user.subscription(), true);

    var declined = shop.submit(preview(), "#confirm");

    assertThat(declined.status()).isEqualTo(402);
    assertThat(declined.text("main")).contains("Your plan is unchanged");
    assertThat(shop.invoices(user)).containsExactly("10.00");
    stripe.simulator().declineCard(user.subscription(), false);
    assertThat(shop.submit(preview(), "#confirm").status()).isEqualTo(200);
  }

  @Test
  void aChangeWhoseAnswerIsLostIsNotMadeAgain() {
    var preview = preview();
    stripe.answer(
        request -> {
          var answer = stripe.forward(request);
          return request.method().equals("POST") && request.path().matches(UPDATE)
              ? TestStripe.outage()
              : answer;
        });

    assertThat(shop.submit(preview, "#confirm").text("h1"))
        .isEqualTo("We cannot confirm your change yet");
    assertThat(shop.submit(preview, "#confirm").status()).isEqualTo(200);
    assertThat(shop.invoices(user)).containsExactly("10.00", "17.00");
  }

  @Test
  void whatThePortalRefusesIsPreviewedHere() {
    var refusal =
        FakeServer.Answer.of(
            400, "{\"error\":{\"type\":\"invalid_request_error\",\"message\":\"No.\"}}");
    stripe.answer(
        request ->
            request.path().equals("/v1/billing_portal/sessions")
                ? refusal
                : stripe.forward(request));

    assertThat(shop.press(shop.page(user, ""), "team").text("#due")).isEqualTo("€15");
  }

  @Test
  void askingForWhatTheyHaveChangesNothing() {
    shop.submit(preview(), "#confirm");

    assertThat(shop.press(shop.page(user, ""), "team").text("h1"))
        .isEqualTo("You already have this");
  }

  /** Of team with one add-on, at 44.00 a month. */
  private Reply preview() {
    return shop.press(shop.page(user, "&addon.storage=1"), "team");
  }
}
