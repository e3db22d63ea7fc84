package dev.pricefront.orders.settlement;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.demo.billing.StripeSimulator;
import dev.pricefront.testing.ReleasedDatabase;
import dev.pricefront.testing.Shop;
import dev.pricefront.testing.TestStripe;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Subscriptions that the first release sold are filled in after the upgrade. */
class BackfillTest extends Shop {
  @Test
  void manyAreFilledInFromAFewReadsAndOnlyChangesAreAnnounced() {
    var ids =
        IntStream.range(0, 30)
            .mapToObj(i -> subscribe("team", "ref=u" + i + "&email=u" + i + "@example.com"))
            .toList();
    ReleasedDatabase.revert(site);
    simulator.changePrice(ids.get(3), stripe.priceId("pro_month"), 1, 0);
    simulator.edit(ids.get(4), subscription -> subscription.put("status", "unpaid"));
    site.clock().advance(Duration.ofDays(1));
    stripe.account().grant(TestStripe.PERMISSIONS_TO_SELL);
    stripe.account().revoke("product_read");
    site.set("STRIPE_SECRET_KEY", "rk_test_without_products");
    site.start().stripe().forgetRequests();
    assertThat(site.admin("/subscriptions").open().text(".note.warn"))
        .contains("read from Stripe: 30");

    IntStream.range(0, 5).forEach(i -> site.pass(Duration.ofSeconds(1)));
    assertThat(stripe.requests())
        .filteredOn(request -> !request.path().contains("probe"))
        .hasSizeLessThanOrEqualTo(5);
    assertThat(site.admin("/subscriptions").open().text("main"))
        .doesNotContain("not read yet", "to be read");
    assertThat(receiver.taken().stream().skip(30).map(told -> brief(told.at("/data/subscription"))))
        .containsExactlyInAnyOrder("active 1 pro/month, access", "unpaid 2 team/month, no access");
  }

  @Test
  void aFewAreReadOneAtATimeAndOneThatIsAskedForAtOnce() {
    var ids = IntStream.range(0, 4).mapToObj(i -> subscribe("team", "ref=u" + i)).toList();
    ReleasedDatabase.revert(site);
    simulator.changePrice(ids.get(2), stripe.priceId("team_month"), 7, 0);
    site.start().stripe().forgetRequests();

    assertThat(brief(subscription("ref=u2"))).isEqualTo("active 7 team/month, access");
    site.settle().settle();
    assertThat(stripe.requests("GET", "/v1/subscriptions/.*")).hasSize(2);
    IntStream.range(0, 3).forEach(i -> site.pass(Duration.ofSeconds(1)));
    assertThat(stripe.requests("GET", "/v1/subscriptions/.*")).hasSize(4);
  }

  @Test
  void whatTheReleaseGotWrongIsMended() {
    var bounced = checkout("team", "ref=u");
    simulator.payLater(bounced);
    simulator.clear(bounced, false);
    var order = sell("lifetime", "");
    var dispute = simulator.dispute(intent());
    simulator.closeDispute(dispute, true);
    site.hear();
    ReleasedDatabase.revert(site, "UPDATE orders SET subscription = ''");
    simulator.preventDispute(dispute, StripeSimulator.Prevention.RESOLVED);
    site.start();

    IntStream.range(0, 3).forEach(i -> site.pass(Duration.ofSeconds(1)));
    assertThat(brief(subscription("ref=u"))).isEqualTo("active 2 team/month, access");
    assertThat(receiver.types()).containsOnlyOnce("subscription.updated");
    assertThat(site.order(order).path("status").asText()).isEqualTo("charged_back");
    assertThat(ledger()).containsExactly("payment 300.00 300.00", "dispute (300.00) (300.00)");
  }
}
