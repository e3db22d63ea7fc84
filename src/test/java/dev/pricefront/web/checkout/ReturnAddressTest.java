package dev.pricefront.web.checkout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.Shop;
import dev.pricefront.testing.TestSite;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class ReturnAddressTest {
  @AutoClose
  static TestSite site =
      TestSite.of(
              TestSite.PRICING
                  + "checkout: {success_url: 'https://app.example/welcome?new=1', cancel_url: 'https://app.example/plans'}")
          .live();

  @Test
  void aBuyerGoesOnOnlyOnceThePaymentIsConfirmed() {
    var form = site.visit("/").open().form("lifetime");
    form.putAll(
        Map.of("success_url", "https://other.example", "cancel_url", "https://other.example"));
    var session = site.visit("/checkout").post(form).sessionId();
    var order = site.stripe().session(session).at("/metadata/pricefront_order").asText();
    var welcome = "/welcome?success_url=https://other.example&session_id=" + session;
    assertThat(site.stripe().session(session).path("cancel_url").asText())
        .isEqualTo("https://app.example/plans");
    assertThat(site.visit(welcome).open().status()).isEqualTo(200);

    site.stripe().simulator().payLater(session);
    assertThat(site.visit(welcome).open().text("h1")).contains("on its way");

    site.stripe().simulator().clear(session, true);
    site.hear();
    assertThat(site.visit(welcome).open().header("Location"))
        .isEqualTo("https://app.example/welcome?new=1&order=" + order);
  }

  @Test
  void theApiTakesItsOwnAddresses() {
    var fields = "plan=pro&interval=month&cancel_url=https://app.example/b&success_url=";
    var reply = site.api("/api/checkout").send("POST", fields + "https://app.example/a");
    var session = Shop.sessionOf(reply);
    site.stripe().simulator().pay(session);

    assertThat(site.stripe().session(session).path("cancel_url").asText())
        .isEqualTo("https://app.example/b");
    assertThat(site.visit("/welcome?session_id=" + session).open().header("Location"))
        .isEqualTo("https://app.example/a?order=" + reply.json().at("/order/id").asText());
    assertThat(site.api("/api/checkout").send("POST", fields + "javascript:go()").status())
        .isEqualTo(400);
  }
}
