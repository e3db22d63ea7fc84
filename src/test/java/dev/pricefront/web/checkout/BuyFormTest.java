package dev.pricefront.web.checkout;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.plumbing.Urls;
import dev.pricefront.testing.FakeServer;
import dev.pricefront.testing.TestSite;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What {@code POST /checkout} accepts and refuses. No case changes the site, so all share one. */
class BuyFormTest {
  @AutoClose static TestSite site = TestSite.of(TestSite.PRICING).live();

  @BeforeEach
  void forgetEarlierCases() {
    site.stripe().forgetRequests();
  }

  @Test
  void htmxIsToldToNavigate() {
    var form = site.visit("/").open().form("pro");

    var reply = site.visit("/checkout").header("HX-Request", "true").post(form);

    assertThat(reply.status()).isEqualTo(200);
    assertThat(reply.header("HX-Redirect")).contains("/cs_test_");
  }

  @Test
  void twoBuyersOfTheSameThingGetTwoSessions() {
    assertThat(site.buy("/", "pro").sessionId()).isNotEqualTo(site.buy("/", "pro").sessionId());
  }

  @ParameterizedTest
  @CsvSource({
    "plan=gold, Tarif",
    "interval=year, Tarif",
    "currency=GBP, Währung",
    "quantity=1, Personenzahl",
    "quantity=101, Personenzahl",
    "quantity=2.5, Personenzahl",
    "quantity=99999999999, Personenzahl",
    "price=, nicht lesen"
  })
  void aWrongFormIsRefusedInTheVisitorsLanguageAndCreatesNothing(String change, String title) {
    var form = site.visit("/de/pricing").open().form("team");
    form.putAll(Urls.parameters(change));

    var reply = site.visit("/checkout").post(form);

    assertThat(reply.status()).isEqualTo(400);
    assertThat(reply.text("h1")).contains(title);
    assertThat(sessionRequests()).isEmpty();
  }

  @Test
  void anOversizedFormIsRefused() {
    assertThat(site.visit("/checkout").send("POST", "x".repeat(20_000)).status()).isEqualTo(413);
    assertThat(sessionRequests()).isEmpty();
  }

  static List<Map<String, String>> tampering() {
    var teamsPrice = site.visit("/").open().form("team").get("price");
    return List.of(Map.of("amount", "1.00"), Map.of("price", teamsPrice), Map.of("discount", "90"));
  }

  @ParameterizedTest
  @MethodSource("tampering")
  void theFormCannotSetTheAmountOrBorrowAnotherPlansPrice(Map<String, String> change) {
    var form = site.visit("/").open().form("pro");
    form.putAll(change);

    assertThat(site.visit("/checkout").post(form).status()).isEqualTo(409);
    assertThat(sessionRequests()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "Origin, https://evil.example, 403",
    "Origin, null, 403",
    "Sec-Fetch-Site, cross-site, 403",
    "Origin, https://shop.example, 303",
    "Sec-Fetch-Site, same-origin, 303"
  })
  void aPostFromAnotherSiteIsRefused(String header, String value, int status) {
    var form = site.visit("/").open().form("pro");

    assertThat(site.visit("/checkout").header(header, value).post(form).status()).isEqualTo(status);
  }

  private static List<FakeServer.Request> sessionRequests() {
    return site.stripe().requests("POST", "/v1/checkout/sessions");
  }
}
