package dev.pricefront.orders.events;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.Amounts;
import dev.pricefront.testing.Shop;
import java.time.Duration;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class EventsTest extends Shop {
  @Test
  void anEventOfAnyVersionIsOnlyAReasonToAsk() {
    var session = checkout("lifetime", "");
    UnaryOperator<String> event =
        id ->
            "{\"id\":\""
                + id
                + "\",\"api_version\":\"2019-01-01\",\"type\":\"checkout.session.completed\",\"data\":{\"object\":{\"id\":\""
                + session
                + "\",\"payment_status\":\"paid\",\"amount_total\":1}}}";

    site.webhook(event.apply("evt_1"));
    site.settle();
    assertThat(status()).isEqualTo("open");

    simulator.pay(session);
    site.webhook(event.apply("evt_2"));
    site.settle();
    assertThat(ledger()).containsExactly("payment 300.00 300.00");
  }

  @Test
  void whatThisSiteDidNotSellIsIgnored() {
    var price = stripe.prices(true).get(1).path("id").asText();
    var foreign =
        stripe.post(
            "/v1/checkout/sessions",
            "mode=subscription&success_url=https://a.example&line_items[0][quantity]=1&line_items[0][price]="
                + price);

    simulator.pay(foreign.path("id").asText());
    site.hear();

    assertThat(site.api("/api/orders").open().json().path("data")).isEmpty();
    assertThat(receiver.requests()).isEmpty();
  }

  @Test
  void withEveryWebhookLostPollingFindsPaymentsRefundsAndExpiry() {
    var abandoned = checkout("pro", "");
    simulator.pay(checkout("lifetime", ""));
    site.pass(Duration.ofMinutes(1));
    assertThat(status()).isEqualTo("paid");

    stripe.post("/v1/refunds", "payment_intent=" + intent());
    site.pass(Duration.ofDays(1));

    assertThat(status()).isEqualTo("refunded");
    assertThat(
            site.api("/api/orders?status=expired")
                .open()
                .json()
                .at("/data/0/gateway_reference")
                .asText())
        .isEqualTo(abandoned);
  }

  @Test
  void aPriceEventRefreshesTheCatalog() {
    stripe.post(
        "/v1/prices",
        "product=pricefront_lifetime&lookup_key=lifetime_once&transfer_lookup_key=true&currency=eur&unit_amount=100");

    site.webhook(
        "{\"id\":\"evt_1\",\"type\":\"price.created\",\"data\":{\"object\":{\"id\":\"price_1\"}}}");

    assertThat(site.settle().visit("/").open().price("lifetime")).isEqualTo(Amounts.money("EUR 1"));
  }
}
