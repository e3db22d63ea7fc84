package dev.pricefront.orders.checkout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.Io;
import dev.pricefront.testing.Shop;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CustomerGuardTest extends Shop {
  @Test
  void withoutTheGuardsACustomerMaySubscribeAndTryAgain() {
    var known = "plan=pro&customer=" + newCustomer();
    simulator.pay(sessionOf(apiCheckout(known)));
    site.hear();

    assertThat(apiCheckout(known).json().at("/order/trial_days").asInt()).isEqualTo(14);
  }

  @ParameterizedTest
  @ValueSource(strings = {"customer", "ref", "email"})
  void aSubscriberIsRefusedEvenBeforeTheirPaymentIsHeardOf(String by) {
    guard("one_subscription");
    var known = by + "=" + (by.equals("customer") ? newCustomer() : "ada@example.com");
    var abandoned = sessionOf(apiCheckout("plan=team&" + known));
    var paid = sessionOf(apiCheckout("plan=team&" + known));
    simulator.pay(paid);

    var again = apiCheckout("plan=pro&" + known);
    var subscription = stripe.session(paid).path("subscription").asText();
    assertThat(again.status()).isEqualTo(409);
    assertThat(again.json().path("detail").asText()).contains(subscription, "/api/portal");
    assertThat(stripe.session(abandoned).path("status").asText()).isEqualTo("expired");
    assertThat(
            site.api("/api/checkout").send("POST", "plan=lifetime&interval=once&" + known).status())
        .isEqualTo(201);

    simulator.cancel(subscription);
    assertThat(apiCheckout("plan=pro&" + known).status()).isEqualTo(201);
  }

  @Test
  void ofCheckoutsOpenedAtOnceOnlyOneCanBePaid() {
    guard("one_subscription");
    var known = "plan=team&customer=" + newCustomer();

    var sessions = Io.together(6, i -> sessionOf(apiCheckout(known)));
    assertThat(sessions)
        .filteredOn(id -> stripe.session(id).path("status").asText().equals("open"))
        .hasSize(1);
  }

  @Test
  void aSubscriptionThatTheSiteDidNotSellCountsIfItIsToAPlan() {
    guard("one_subscription");
    var customer = newCustomer();
    var other =
        stripe.post(
            "/v1/prices",
            "product_data[name]=Other&currency=eur&unit_amount=500&recurring[interval]=month");
    subscribeElsewhere(customer, other.path("id").asText());
    assertThat(apiCheckout("plan=team&customer=" + customer).status()).isEqualTo(201);

    subscribeElsewhere(customer, stripe.priceId("pro_year"));
    assertThat(apiCheckout("plan=team&customer=" + customer).status()).isEqualTo(409);
  }

  @Test
  void aCustomerWhoComesBackGetsNoSecondTrial() {
    guard("one_trial");
    var known = "plan=pro&customer=" + newCustomer();
    var spare = sessionOf(apiCheckout(known));
    simulator.pay(sessionOf(apiCheckout(known)));
    site.hear();
    simulator.cancel(site.newestOrder().path("subscription").asText());

    var back = apiCheckout(known);
    assertThat(stripe.session(spare).path("status").asText()).isEqualTo("expired");
    assertThat(back.json().at("/order/trial_days").asInt()).isZero();
    simulator.pay(sessionOf(back));
    site.hear();
    assertThat(ledger()).containsExactly("payment 15.00 15.00");
    assertThat(apiCheckout("plan=pro&ref=new").json().at("/order/trial_days").asInt())
        .isEqualTo(14);
  }

  @Test
  void aWrongQuantityIsAnsweredWithThePlansRange() {
    assertThat(apiCheckout("plan=team&quantity=1").body()).contains("from 2 to 100");
  }

  @Test
  void theCallerCanLeaveTheTrialOut() {
    assertThat(
            stripe
                .session(sessionOf(apiCheckout("plan=pro&trial=false")))
                .path("amount_total")
                .asInt())
        .isEqualTo(1500);
    assertThat(apiCheckout("plan=pro&trial=maybe").status()).isEqualTo(400);
  }

  @Test
  void aRefInALinkNeitherBlocksABuyerNorRevealsASubscriber() {
    guard("one_subscription");
    subscribe("team", "ref=producthunt");

    assertThat(site.buy("/pricing?ref=producthunt", "team").status()).isEqualTo(303);
  }

  private void guard(String key) {
    site.write("pricing.yml", site.read("pricing.yml") + "checkout: {" + key + ": true}").settle();
  }

  private void subscribeElsewhere(String customer, String price) {
    var form =
        "mode=subscription&success_url=https://a.example&line_items[0][quantity]=1&customer="
            + customer
            + "&line_items[0][price]="
            + price;
    simulator.pay(stripe.post("/v1/checkout/sessions", form).path("id").asText());
  }
}
