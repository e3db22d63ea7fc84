package dev.pricefront.orders;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.ReleasedDatabase;
import dev.pricefront.testing.Shop;
import dev.pricefront.testing.TestStripe;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModeTest extends Shop {
  @AutoClose final TestStripe live = new TestStripe(site.clock(), true);

  @ParameterizedTest(name = "stored by the first release: {0}")
  @ValueSource(booleans = {false, true})
  void testMoneyStaysOutOfALiveSite(boolean released) {
    receiver.answer(500, "");
    stripe.breakDown();
    site.buy("/", "lifetime");
    stripe.mend();
    var test = sell("team", "ref=u");
    checkout("lifetime", "");
    if (released) {
      ReleasedDatabase.revert(site);
    }
    receiver.answer(receiver::take);
    site.set("STRIPE_SECRET_KEY", live.key()).set("STRIPE_API_BASE", live.url()).apply().start();
    live.simulator().pay(checkout("lifetime", "ref=u"));
    site.pass(Duration.ofHours(1));

    assertThat(site.api("/api/orders").open().json().findValuesAsText("livemode"))
        .containsExactly("true");
    assertThat(site.api("/api/orders?livemode=false").open().json().findValuesAsText("status"))
        .containsExactly("open", "paid", "failed");
    assertThat(site.api("/api/orders/" + test).open().status()).isEqualTo(404);
    assertThat(site.api("/api/orders/" + test + "?livemode=false").open().status()).isEqualTo(200);
    assertThat(site.refund(test, "k", "").status()).isEqualTo(404);
    assertThat(subscription("ref=u").isMissingNode()).isTrue();
    assertThat(ledger()).containsExactly("payment 300.00 300.00");
    assertThat(site.admin("/revenue").open().text("h2")).contains("Net €300.00");
    assertThat(site.admin("/revenue?mode=test").open().text("h2")).contains("Net €25.00");
    assertThat(Stream.of("/orders", "/subscriptions", "/notifications"))
        .noneMatch(page -> site.admin(page).open().body().contains(test));
    assertThat(receiver.taken())
        .extracting(told -> told.path("livemode").asText())
        .containsExactly("true");
    assertThat(live.requests("GET", ".*cs_test.*")).isEmpty();

    site.set("STRIPE_SECRET_KEY", stripe.key())
        .set("STRIPE_API_BASE", stripe.url())
        .start()
        .settle();
    assertThat(lastTold().at("/data/order/id").asText()).isEqualTo(test);
  }

  @Test
  void storedOrdersOfAnotherGatewayGoByTheirPriceOrElseByTheirTime() {
    for (var ref : List.of("early", "test", "test-price", "live", "live-price", "late")) {
      checkout("lifetime", "ref=" + ref);
    }
    ReleasedDatabase.revert(
        site,
        "UPDATE orders SET gateway = 'paypal', reference = buyer_ref WHERE buyer_ref NOT IN ('test', 'live')",
        "UPDATE orders SET reference = 'cs_live_1' WHERE buyer_ref = 'live'",
        "UPDATE orders SET price_id = 'price_live' WHERE buyer_ref LIKE 'live%'",
        "UPDATE orders SET price_id = buyer_ref WHERE buyer_ref IN ('early', 'late')");
    site.start();

    assertThat(site.api("/api/orders").open().json().findValuesAsText("ref"))
        .containsExactly("test-price", "test", "early");
  }

  @Test
  void aLiveSiteDoesNotOfferAGatewayWithTestKeys() {
    site.set("PAYSTACK_SECRET_KEY", "sk_test_x").set("PAYSTACK_API_BASE", receiver.url());
    site.set("STRIPE_SECRET_KEY", live.key()).set("STRIPE_API_BASE", live.url()).apply();
    site.write(
            "pricing.yml", site.read("pricing.yml") + "gateways: {paystack: {currencies: [NGN]}}")
        .start()
        .settle();

    assertThat(site.visit("/").from("NG").open().body()).doesNotContain("pay_in");
    assertThat(site.admin("/orders").open().text(".note.bad")).contains("Paystack is not offered");
  }

  @Test
  void storedOrdersOfAGatewayWithTestKeysAreTestOrdersOnALiveSite() {
    checkout("lifetime", "");
    ReleasedDatabase.revert(site, "UPDATE orders SET gateway = 'paystack', reference = 'r'");
    site.set("PAYSTACK_SECRET_KEY", "sk_test_x").set("PAYSTACK_API_BASE", receiver.url());
    site.set("STRIPE_SECRET_KEY", live.key()).set("STRIPE_API_BASE", live.url()).apply().start();

    assertThat(site.api("/api/orders?livemode=false").open().json().path("data")).hasSize(1);
  }

  @Test
  void aTestEventDoesNotVouchForTheLiveWebhook() {
    simulator.pay(checkout("lifetime", ""));
    site.set("STRIPE_SECRET_KEY", live.key()).set("STRIPE_API_BASE", live.url()).apply().start();
    live.simulator().pay(checkout("lifetime", ""));
    site.visit("/webhooks/stripe").send("POST", live.fakeStripe().takeWebhooks().get(0));
    site.settle().hear();

    assertThat(health()).contains("STRIPE_WEBHOOK_SECRET");
  }

  @Test
  void aRefundThatNamesTheOtherModeOrAnyOtherParameterRefundsNothing() {
    var order = sell("lifetime", "");
    Function<String, Integer> with =
        query ->
            site.api("/api/orders/" + order + "/refunds?" + query)
                .header("Idempotency-Key", "k")
                .send("POST", "")
                .status();

    assertThat(with.apply("livemode=true")).isEqualTo(404);
    assertThat(with.apply("refund_amount=5")).isEqualTo(400);
    assertThat(stripe.requests("POST", "/v1/refunds")).isEmpty();
  }
}
