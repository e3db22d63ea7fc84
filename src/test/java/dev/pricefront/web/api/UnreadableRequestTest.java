package dev.pricefront.web.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.plumbing.Urls;
import dev.pricefront.testing.Call;
import dev.pricefront.testing.Shop;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A request that moves money is refused if any part of it cannot be read. */
class UnreadableRequestTest extends Shop {
  private Call refund(String order, String query) {
    return site.api("/api/orders/" + order + "/refunds" + query).header("Idempotency-Key", "k");
  }

  @Test
  void nothingIsRefundedThroughTheApi() {
    var order = sell("lifetime", "");

    assertThat(
            List.of(
                "amount=50%",
                "amount=%zz",
                "amount=5%FF",
                "currency=EUR&amo%unt=5",
                "currency=EUR&amount",
                "amount=",
                "amount=5&amount=50",
                "{\"amount\": 5, \"amount\": 50}",
                "{\"amount\": 5, \"amount\": null}",
                "{\"amount\": null}",
                "{\"amount\": \" \"}",
                "{\"amount\": 5",
                "null",
                "\uFEFF",
                "\uFEFFamount=5"))
        .allSatisfy(
            body -> assertThat(refund(order, "").send("POST", body).status()).isEqualTo(400));
    assertThat(
            List.of(
                refund(order, "?amount=5").send("POST", ""),
                refund(order, "?amout=5").send("POST", "{}"),
                refund(order, "").send("POST", "amount=5".getBytes(UTF_16LE)),
                refund(order, "").header("Content-Encoding", "gzip").send("POST", ""),
                refund(order, "")
                    .header("Content-Type", "application/json; charset=utf-16")
                    .send("POST", "{}")))
        .allSatisfy(reply -> assertThat(reply.status()).isEqualTo(400));
    assertThat(refund(order, "").send("POST", "amount=50%").json().path("detail").asText())
        .contains("amount", "cannot be read");
    assertThat(stripe.requests("POST", "/v1/refunds")).isEmpty();

    var readable =
        refund(order, "")
            .header("Content-Type", "application/x-www-form-urlencoded; charset=\"ISO-8859-1\"")
            .send("POST", "amount=12%2E50&\n");
    assertThat(readable.json().path("amount").asText()).isEqualTo("12.50");
  }

  @Test
  void nothingIsRefundedThroughTheAdmin() {
    var path = "/orders/" + sell("lifetime", "") + "/refund";

    assertThat(List.of("amount=5&payment=%", "amount=5&amount=50", "amount="))
        .allSatisfy(
            body ->
                assertThat(site.admin(path).send("POST", "key=k&" + body).status()).isEqualTo(400));
    assertThat(stripe.requests("POST", "/v1/refunds")).isEmpty();
    assertThat(site.admin(path).send("POST", "key=k&amount=5").status()).isEqualTo(303);
  }

  @Test
  void noCheckoutIsOpenedThroughTheApi() {
    var json = "{\"plan\": \"team\", \"interval\": \"month\", %s}";

    assertThat(
            List.of(
                "plan=team&interval=month&quantity=5%",
                "plan=team&interval=month&quantity=",
                "plan=team&interval=month&ref=caf%E9",
                json.formatted("\"ref\": \"café\""),
                json.formatted("\"ref\": \"\\ud800\""),
                json.formatted("\"quantity\": \"\""),
                json.formatted("\"quantity\": 5, \"quantity\": 9")))
        .allSatisfy(
            body ->
                assertThat(
                        site.api("/api/checkout").send("POST", body.getBytes(ISO_8859_1)).status())
                    .isEqualTo(400));
    assertThat(stripe.requests("POST", "/v1/checkout/sessions")).isEmpty();

    var readable = json.formatted("\"ref\": \"café\", \"email\": null");
    assertThat(site.api("/api/checkout").send("POST", readable).json().at("/order/ref").asText())
        .isEqualTo("café");
  }

  @Test
  void noCheckoutIsOpenedByABuyForm() {
    var fields = site.visit("/").open().form("team");
    fields.remove("quantity");
    var form = Urls.withQuery("", fields).substring(1);

    assertThat(
            List.of(
                "&quantity=5%",
                "&quantity=",
                "&quantity",
                "&quantity=5&quantity=9",
                "&discount=20%",
                "&discount=half",
                "&pay_in=%",
                "&ref=caf%E9"))
        .allSatisfy(
            rest ->
                assertThat(site.visit("/checkout").send("POST", form + rest).status())
                    .isEqualTo(400));
    assertThat(site.visit("/checkout?quantity=5").send("POST", form).status()).isEqualTo(400);
    assertThat(site.visit("/quote/any").send("POST", "ref=50%").status()).isEqualTo(400);
    assertThat(stripe.requests("POST", "/v1/checkout/sessions")).isEmpty();

    var edited = form + "&quantity=5&plan=team&topic=a&topic=b&ref=caf%C3%A9+1";
    assertThat(site.visit("/checkout?utm_source=mail").send("POST", edited).status())
        .isEqualTo(303);
    assertThat(site.newestOrder().path("quantity").asInt()).isEqualTo(5);
    assertThat(site.newestOrder().path("ref").asText()).isEqualTo("café 1");
  }
}
