package dev.pricefront.web.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.plumbing.Urls;
import dev.pricefront.testing.Reply;
import dev.pricefront.testing.Shop;
import dev.pricefront.testing.TestSite;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SellerApiTest extends Shop {
  @Test
  void ordersArePagedAndFiltered() {
    Stream.of("ref=a", "ref=b&currency=USD", "ref=c%25&email=C@example.com")
        .forEach(query -> checkout("lifetime", query));
    Function<String, List<String>> refs =
        query -> site.api("/api/orders?" + query).open().json().findValuesAsText("ref");
    var first = site.api("/api/orders?limit=2").open().json();

    assertThat(first.path("has_more").asBoolean()).isTrue();
    assertThat(refs.apply("starting_after=" + first.at("/data/1/id").asText()))
        .containsExactly("a");
    assertThat(refs.apply("currency=usd&status=open&created_from=2026-06-15")).containsExactly("b");
    assertThat(refs.apply("email=c@EXAMPLE.com")).containsExactly("c%");
    assertThat(refs.apply("created_before=2026-06-15")).isEmpty();
    assertThat(site.admin("/orders?q=%25").open().html().select("tbody tr")).hasSize(1);
    assertThat(site.api("/api/orders?status=nice").open().status()).isEqualTo(400);
    assertThat(site.visit("/api/orders?api_key=" + TestSite.API_KEY).open().status())
        .isEqualTo(401);
  }

  @Test
  void aCustomerMayChangeCurrencyUntilTheySubscribe() {
    var customer = stripe.post("/v1/customers", "email=a@example.com").path("id").asText();
    Function<String, Reply> in =
        more ->
            site.api("/api/checkout")
                .send(
                    "POST",
                    "{\"plan\": \"team\", \"interval\": \"month\", \"customer\": \""
                        + customer
                        + "\""
                        + more
                        + "}");

    var dollars = in.apply(", \"currency\": \"USD\"").json().at("/order/id").asText();
    var yen = in.apply(", \"currency\": \"JPY\"").json().at("/order/gateway_reference").asText();
    assertThat(site.order(dollars).path("status").asText()).isEqualTo("expired");

    simulator.pay(yen);
    var locked = in.apply(", \"currency\": \"EUR\"");

    assertThat(locked.status()).isEqualTo(409);
    assertThat(locked.json().path("detail").asText()).contains("billed in JPY");
    assertThat(in.apply("").json().at("/order/amount").asText()).isEqualTo("4000");
    assertThat(
            site.api("/api/portal").send("POST", "{\"customer\": \"" + customer + "\"}").status())
        .isEqualTo(201);
    assertThat(site.api("/api/portal").send("POST", "{\"customer\": \"cus_none\"}").status())
        .isEqualTo(422);
  }

  @Test
  void noCellOfTheExportIsAFormula() {
    sell("lifetime", "ref=" + Urls.encode("=HYPERLINK(\"x\");+1") + "&email=-a@example.com");

    var reply = site.admin("/ledger.csv?decimal=comma").open();

    assertThat(site.ledger().get(0))
        .containsEntry("Ref", "'=HYPERLINK(\"x\");'+1")
        .containsEntry("Email", "'-a@example.com");
    assertThat(reply.body())
        .startsWith("\ufeffTime (UTC);")
        .contains(";300,00;EUR;")
        .endsWith("\r\n");
  }

  @Test
  void erasingABuyerKeepsTheSumsAndStaysErased() {
    var other = sell("lifetime", "email=other@example.com");
    var order = sell("team", "ref=user-7&email=Ada@example.com");

    assertThat(site.run("erase", "ada@example.com").output()).contains("from 1 order");
    simulator.renew(site.order(order).path("subscription").asText(), true);
    site.hear();

    assertThat(site.order(order).toString())
        .contains("\"ref\":null,\"email\":null,\"customer\":null");
    assertThat(receiver.taken().get(2).toString()).doesNotContain("user-7", "Ada@");
    assertThat(site.order(other).path("email").asText()).isEqualTo("other@example.com");
    assertThat(ledger())
        .containsExactlyInAnyOrder(
            "payment 300.00 300.00", "payment 25.00 25.00", "payment 25.00 25.00");
    assertThat(site.run("erase", "").status()).isEqualTo(1);
  }

  @Test
  void erasingFollowsABuyerByRefCustomerAndAddressButSparesOthersWithTheRef() {
    checkout("pro", "ref=user-7");
    sell("team", "ref=user-7&email=ada@example.com");
    checkout("pro", "ref=old-id&email=ADA@example.com");
    checkout("pro", "ref=old-id");
    checkout("pro", "ref=user-7&email=bob@example.com");

    assertThat(site.run("erase", "ada@example.com").output())
        .contains("from 4 orders", "also have the ref \"user-7\"");
    assertThat(site.api("/api/orders").open().json().findValuesAsText("ref"))
        .containsExactly("user-7", "null", "null", "null", "null");
  }
}
