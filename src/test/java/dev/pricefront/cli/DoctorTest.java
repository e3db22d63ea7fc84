package dev.pricefront.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.demo.api.AccountSettings.Feature;
import dev.pricefront.testing.FakeServer;
import dev.pricefront.testing.Receiver;
import dev.pricefront.testing.TestSite;
import dev.pricefront.testing.TestStripe;
import java.net.URI;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DoctorTest {
  @AutoClose
  final TestSite site =
      TestSite.of(TestSite.PRICING + "discounts: [{percent: 30, countries: BR}]\n").withStripe();

  /** The public address, which passes requests on to the site. */
  @AutoClose final FakeServer proxy = new FakeServer();

  private final TestStripe stripe = site.stripe();

  @BeforeEach
  void serve() {
    site.set("BASE_URL", proxy.url())
        .set("NOTIFY_URL", proxy.url())
        .set("NOTIFY_SECRET", Receiver.SECRET)
        .apply()
        .start();
    proxy.answer(request -> FakeServer.Answer.of(200, site.visit(request.path()).open().body()));
  }

  @Test
  void aSoundSiteOpensEveryKindOfOfferAndLeavesNothingBehind() {
    site.run("apply", "--webhook");
    assertThat(doctor().output())
        .contains("No valid webhook has arrived", "0 failures and 1 warning");
    site.hear();

    var outcome = doctor();
    assertThat(outcome.status()).isZero();
    assertThat(outcome.output())
        .contains(
            "test mode",
            "pro / month opens for EUR 15.00",
            "pro / month with its trial opens",
            "2 × team / month opens for EUR 25.00",
            "opens for JPY 2400",
            "lifetime / once at 30% off opens for EUR 210.00",
            "A valid webhook last arrived",
            "All is well.")
        .doesNotContain(stripe.key(), "whsec_");
    assertThat(stripe.requests("POST", "/v1/checkout/sessions/cs_test.*/expire"))
        .hasSameSizeAs(stripe.requests("POST", "/v1/checkout/sessions"));
    assertThat(site.api("/api/orders").open().json().path("data")).isEmpty();
  }

  @Test
  void eachFaultHasItsOwnLineWithTheMend() {
    stripe.account().grant(TestStripe.PERMISSIONS_TO_SELL);
    stripe.account().grant(TestStripe.OTHER_PERMISSIONS);
    stripe.account().revoke("invoice_read", "customer_portal_write");
    stripe.account().set(Feature.TAX_PENDING, true);
    site.set("STRIPE_SECRET_KEY", "rk_test_x").set("STRIPE_WEBHOOK_SECRET", "");
    site.write(
        "pricing.yml",
        site.read("pricing.yml").replace("EUR: 15,", "EUR: 17,")
            + "tax: {automatic: true}\ngateways: {paypal: {currencies: [EUR]}}");

    var outcome = doctor();
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.output())
        .containsPattern("FAIL .*with another Stripe key")
        .containsPattern("FAIL .*\"Invoices: Read\".*Dashboard")
        .containsPattern("warn .*\"Customer portal: Write\"")
        .containsPattern("FAIL +pro_month differs.*apply")
        .containsPattern("FAIL .*Stripe Tax is not set up")
        .containsPattern("FAIL +lifetime / once in EUR.*head office")
        .containsPattern("FAIL +STRIPE_WEBHOOK_SECRET is not set")
        .containsPattern("FAIL +Stripe has no webhook endpoint.*apply --webhook")
        .containsPattern("FAIL .*names paypal");
  }

  @Test
  void aSessionWithAnotherTotalFails() {
    stripe.answer(
        request ->
            FakeServer.Answer.of(
                200,
                stripe
                    .forward(request)
                    .body()
                    .replace("\"amount_total\":30000", "\"amount_total\":36000")));

    assertThat(doctor().output())
        .containsPattern("FAIL .*shows EUR 300.00, but Stripe asks for EUR 360.00");
  }

  @Test
  void aWrongKeyAddressOrDataFolderIsNamed() {
    proxy.answer(200, "<h1>Our blog</h1>");
    site.write("in-the-way", "")
        .set("DATA_DIR", "in-the-way")
        .set("STRIPE_SECRET_KEY", "sk_live_x");

    assertThat(doctor().output())
        .containsPattern("FAIL .*in-the-way")
        .contains("not as Pricefront does", "does not accept STRIPE_SECRET_KEY")
        .doesNotContain("Permissions");
    assertThat(site.set("STRIPE_SECRET_KEY", "").run("doctor").output()).contains("this is a demo");
  }

  @Test
  void applyOffersTheEndpointAndMakesItOnlyWhenTold() {
    assertThat(site.run("apply", "--yes").output())
        .contains("apply --webhook")
        .doesNotContain("whsec_");
    assertThat(site.answering("n\n", "apply").status()).isZero();
    assertThat(stripe.requests("POST", "/v1/webhook_endpoints")).isEmpty();

    assertThat(site.answering("y\n", "apply").output())
        .containsPattern("STRIPE_WEBHOOK_SECRET=whsec_\\w+");
    assertThat(site.run("apply", "--webhook").output()).doesNotContain("webhook");
  }

  @Test
  void anEndpointThatLacksEventsIsMendedAndKeepsItsOwn() {
    stripe.post(
        "/v1/webhook_endpoints",
        "enabled_events[0]=payout.paid&enabled_events[1]=invoice.paid&url="
            + proxy.url()
            + "/webhooks/stripe");
    assertThat(doctor().output())
        .containsPattern("FAIL .*lacks these events.*invoice.finalization_failed");

    assertThat(site.run("apply", "--webhook").output()).contains("Mended it");
    assertThat(stripe.get("/v1/webhook_endpoints").path("data")).hasSize(1);
    assertThat(stripe.get("/v1/webhook_endpoints").toString())
        .contains("payout.paid", "invoice.finalization_failed");
  }

  private TestSite.Outcome doctor() {
    return site.run("doctor", "--wait", "0");
  }

  @Test
  void aWrongWebhookSecretFailsOnceTheDoctorsOwnEventsAreRefused() {
    site.run("apply", "--webhook");
    proxy.answer(
        request -> {
          stripe
              .fakeStripe()
              .sendWebhooks(URI.create(site.url("/webhooks/stripe")), "whsec_of_the_endpoint");
          return FakeServer.Answer.of(200, site.settle().visit(request.path()).open().body());
        });

    var outcome = doctor();
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.output()).containsPattern("FAIL +Webhooks from Stripe are refused");
  }
}
