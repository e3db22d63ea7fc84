package dev.pricefront.web.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.testing.Call;
import dev.pricefront.testing.Reply;
import dev.pricefront.testing.TestSite;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A request that moves money is refused if any part of it cannot be read. */
class UnreadableRequestTest {
  private static final String TEAM = "{\"plan\": \"team\", \"interval\": \"month\", %s}";

  @AutoClose static TestSite site = TestSite.of(TestSite.PRICING).live();
  private static final String ORDER = sell();

  @BeforeEach
  void forgetEarlierCases() {
    site.stripe().forgetRequests();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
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
        "\uFEFFamount=5"
      })
  void anUnreadableBodyRefundsNothing(String body) {
    assertRefused(refund("").send("POST", body));
  }

  @ParameterizedTest
  @CsvSource({"?amount=5, ''", "?amout=5, {}"})
  void aFieldInTheQueryRefundsNothing(String query, String body) {
    assertRefused(refund(query).send("POST", body));
  }

  @Test
  void aBodyInAnotherEncodingRefundsNothing() {
    assertRefused(refund("").send("POST", "amount=5".getBytes(UTF_16LE)));
    assertRefused(refund("").header("Content-Encoding", "gzip").send("POST", ""));
    assertRefused(
        refund("").header("Content-Type", "application/json; charset=utf-16").send("POST", "{}"));
  }

  @Test
  void theUnreadableFieldIsNamed() {
    assertThat(refund("").send("POST", "amount=50%").json().path("detail").asText())
        .contains("amount", "cannot be read");
  }

  @Test
  void anUnusualButReadableRefundIsMade() {
    var reply =
        refund("")
            .header("Content-Type", "application/x-www-form-urlencoded; charset=\"ISO-8859-1\"")
            .send("POST", "amount=12%2E50&\n");

    assertThat(reply.json().path("amount").asText()).isEqualTo("12.50");
  }

  @ParameterizedTest
  @ValueSource(strings = {"amount=5&payment=%", "amount=5&amount=50", "amount="})
  void anUnreadableAdminFormRefundsNothing(String fields) {
    assertRefused(refundInAdmin(fields));
  }

  @Test
  void aReadableAdminFormRefunds() {
    assertThat(refundInAdmin("amount=5").status()).isEqualTo(303);
    assertThat(site.stripe().requests("POST", "/v1/refunds")).hasSize(1);
  }

  static List<String> unreadableCheckouts() {
    return List.of(
        "plan=team&interval=month&quantity=5%",
        "plan=team&interval=month&quantity=",
        "plan=team&interval=month&ref=caf%E9",
        TEAM.formatted("\"ref\": \"café\""),
        TEAM.formatted("\"ref\": \"\\ud800\""),
        TEAM.formatted("\"quantity\": \"\""),
        TEAM.formatted("\"quantity\": 5, \"quantity\": 9"));
  }

  @ParameterizedTest
  @MethodSource("unreadableCheckouts")
  void anUnreadableApiBodyOpensNoCheckout(String body) {
    assertRefused(site.api("/api/checkout").send("POST", body.getBytes(ISO_8859_1)));
  }

  @Test
  void anApiBodyInUtf8OpensACheckout() {
    var reply =
        site.api("/api/checkout")
            .send("POST", TEAM.formatted("\"ref\": \"café\", \"email\": null"));

    assertThat(reply.json().at("/order/ref").asText()).isEqualTo("café");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "&quantity=5%",
        "&quantity=",
        "&quantity",
        "&quantity=5&quantity=9",
        "&discount=20%",
        "&discount=half",
        "&pay_in=%",
        "&ref=caf%E9"
      })
  void anUnreadableBuyFormOpensNoCheckout(String rest) {
    assertRefused(site.visit("/checkout").send("POST", buyForm() + rest));
  }

  @Test
  void aBuyFormsFieldInTheQueryOpensNoCheckout() {
    assertRefused(site.visit("/checkout?quantity=5").send("POST", buyForm()));
  }

  @Test
  void anUnreadableQuoteFormOpensNoCheckout() {
    assertRefused(site.visit("/quote/any").send("POST", "ref=50%"));
  }

  @Test
  void aBuyFormMayHaveFieldsOfTheSellersOwn() {
    site.clock().advance(Duration.ofSeconds(1));
    var edited = buyForm() + "&quantity=5&plan=team&topic=a&topic=b&ref=caf%C3%A9+1";

    assertThat(site.visit("/checkout?utm_source=mail").send("POST", edited).status())
        .isEqualTo(303);
    assertThat(site.newestOrder().path("quantity").asInt()).isEqualTo(5);
    assertThat(site.newestOrder().path("ref").asText()).isEqualTo("café 1");
  }

  private static void assertRefused(Reply reply) {
    assertThat(reply.status()).isEqualTo(400);
    assertThat(site.stripe().requests("POST", ".*")).isEmpty();
  }

  private static String sell() {
    site.stripe().simulator().pay(site.buy("/", "lifetime").sessionId());
    site.hear();
    return site.newestOrder().path("id").asText();
  }

  private static Call refund(String query) {
    return site.api("/api/orders/" + ORDER + "/refunds" + query)
        .header("Idempotency-Key", RandomIds.random("key_"));
  }

  private static Reply refundInAdmin(String fields) {
    return site.admin("/orders/" + ORDER + "/refund").send("POST", "key=k&" + fields);
  }

  /** The team plan's form without its quantity. */
  private static String buyForm() {
    var fields = site.visit("/").open().form("team");
    fields.remove("quantity");
    return Urls.withQuery("", fields).substring(1);
  }
}
