package dev.pricefront.web.pages;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.Receiver;
import dev.pricefront.testing.TestSite;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CampaignTest {
  private static final String TAGS =
      "gclid=a%26%22%3Cb&ref=producthunt&utm_campaign=Spring&utm_source=news";

  @AutoClose final Receiver receiver = new Receiver();

  @AutoClose
  final TestSite site =
      TestSite.of(
              TestSite.PRICING
                  .replace("site:", "site:\n  ref: campaign")
                  .replace("plans:", "plans:\n  - {id: free, kind: free, url: '/signup?a=1#top'}"))
          .notifying(receiver);

  /** A subclass may choose another database here. */
  void configure() {}

  @BeforeEach
  void start() {
    configure();
    site.live();
  }

  @Test
  void tagsReachSignUpLinksTheOrderItsNotificationAndTheRevenueReport() {
    var page = site.visit("/pricing?" + TAGS).open();
    var yearly = site.visit(page.html().select("#interval-year").attr("href")).open();
    site.stripe()
        .simulator()
        .pay(site.visit("/checkout").post(yearly.form("lifetime")).sessionId());
    site.hear();
    var order = site.newestOrder();

    assertThat(page.html().select("#plan-free a").attr("href"))
        .isEqualTo("/signup?a=1&" + TAGS + "#top");
    assertThat(order.path("campaign").toString())
        .isEqualTo(
            "{\"gclid\":\"a&\\\"<b\",\"ref\":\"producthunt\",\"utm_campaign\":\"Spring\",\"utm_source\":\"news\"}");
    assertThat(order.path("ref").isNull()).isTrue();
    assertThat(receiver.taken().get(0).at("/data/order/campaign"))
        .isEqualTo(order.path("campaign"));
    assertThat(site.admin("/revenue").open().text(".panel:has(h2:contains(By campaign))"))
        .contains("news / spring", "300");

    site.run("erase", order.path("id").asText());
    assertThat(site.newestOrder().path("campaign")).isEmpty();
  }

  @Test
  void aNewClickIdIsServedFromTheCacheAndIsNoOneElses() throws IOException {
    site.visit("/pricing?gclid=first").open();
    var misses = misses();

    var plain = site.visit("/pricing?gclid=second&utm_term=%C3%A9").open();
    var packed =
        site.visit("/pricing?gclid=second&utm_term=%C3%A9")
            .header("Accept-Encoding", "gzip")
            .open();

    assertThat(misses()).isEqualTo(misses);
    assertThat(plain.body())
        .contains("gclid=second&amp;utm_term=%C3%A9")
        .doesNotContain("gclid=first");
    assertThat(
            new GZIPInputStream(new ByteArrayInputStream(packed.response().body())).readAllBytes())
        .isEqualTo(plain.response().body());
    assertThat(plain.header("ETag"))
        .isNotEqualTo(site.visit("/pricing?gclid=first").open().header("ETag"));
    assertThat(site.visit("/pricing").open().body()).doesNotContain("gclid");
  }

  @Test
  void theBuyersIdComesFromClientReferenceIdAndOnAReleasedSiteFromRefToo() {
    site.buy("/pricing?client_reference_id=user-7&ref=producthunt", "pro");
    assertThat(idAndTags()).isEqualTo("user-7 {\"ref\":\"producthunt\"}");

    site.replace("pricing.yml", "ref: campaign", "ref: buyer")
        .settle()
        .clock()
        .advance(Duration.ofSeconds(1));
    site.buy("/pricing?ref=user-8&utm_source=app", "pro");
    assertThat(idAndTags()).isEqualTo("user-8 {\"utm_source\":\"app\"}");
  }

  @Test
  void tagsThatAreTooLongAreLeftOutAndBlockNoSale() {
    var many =
        IntStream.range(0, 12)
            .mapToObj(i -> "utm_" + (char) ('a' + i) + "=" + "x".repeat(290))
            .collect(joining("&"));
    site.buy("/pricing?gclid=" + "x".repeat(301) + "&utm_id=%0A1%00&" + many, "pro").sessionId();

    assertThat(site.newestOrder().path("campaign").fieldNames())
        .toIterable()
        .containsExactly("utm_a", "utm_b", "utm_c", "utm_d", "utm_e");
  }

  private String idAndTags() {
    return site.newestOrder().path("ref").asText() + " " + site.newestOrder().path("campaign");
  }

  private List<String> misses() {
    var lines =
        site.api("/metrics")
            .open()
            .body()
            .lines()
            .filter(line -> line.contains("miss") && !line.startsWith("#"))
            .toList();
    assertThat(lines).isNotEmpty();
    return lines;
  }
}
