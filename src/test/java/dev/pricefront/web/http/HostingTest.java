package dev.pricefront.web.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.Call;
import dev.pricefront.testing.TestSite;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What routers, proxies and parent domains do to a request on its way. */
class HostingTest {
  @AutoClose
  final TestSite site = TestSite.of(TestSite.PRICING).set("BASE_URL", "https://shop.example");

  private Call byHttp(String path) {
    return site.visit(path).header("X-Forwarded-Proto", "http");
  }

  @Test
  void onADynoAPageAskedForByHttpIsRedirectedToTheBaseUrl() {
    site.set("DYNO", "web.1").start().visit("/de/pricing?ref=a%20b").open();

    var reply = byHttp("/de/pricing?ref=a%20b").header("X-Forwarded-For", "203.0.113.9").open();

    assertThat(reply.status()).isEqualTo(301);
    assertThat(reply.header("Location")).isEqualTo("https://shop.example/de/pricing?ref=a%20b");
    assertThat(reply.header("Cache-Control")).contains("no-store");
    assertThat(byHttp("/admin").open().status()).isEqualTo(301);
  }

  @Test
  void programsAndVisitorsWhoMayHaveUsedHttpsAreNotRedirected() {
    site.set("DYNO", "web.1").start();

    assertThat(
            List.of(
                site.visit("/"),
                site.visit("/").header("X-Forwarded-Proto", "https"),
                site.visit("/").header("X-Forwarded-Proto", "https, http"),
                byHttp("/").header("X-Forwarded-For", "203.0.113.9, 198.51.100.1"),
                byHttp("/").header("CF-Visitor", "{\"scheme\":\"https\"}"),
                byHttp("/health"),
                byHttp("/api/pricing")))
        .allSatisfy(call -> assertThat(call.open().status()).isEqualTo(200));
    assertThat(byHttp("/webhooks/stripe").send("POST", "{}").status()).isEqualTo(400);
  }

  @ParameterizedTest
  @CsvSource({
    "'', '', https, , 200",
    "'', true, https, '203.0.113.9, 10.0.0.1', 301",
    "web.1, false, https, , 200",
    "web.1, true, http, , 200"
  })
  void theRedirectIsOffElsewhereAndCanBeSetButNeedsAnHttpsBaseUrl(
      String dyno, String redirect, String scheme, String forwardedFor, int status) {
    site.set("DYNO", dyno)
        .set("HTTPS_REDIRECT", redirect)
        .set("BASE_URL", scheme + "://shop.example")
        .start();
    var call = byHttp("/");
    if (forwardedFor != null) {
      call.header("X-Forwarded-For", forwardedFor);
    }

    assertThat(call.open().status()).isEqualTo(status);
  }

  @Test
  void aHiddenOriginIsTakenOnlyWhereTheBrowserVouchesForIt() {
    var form = site.start().visit("/").open().form("pro");

    assertThat(List.of("same-origin", "same-site", "cross-site", "none"))
        .extracting(
            from ->
                site.visit("/checkout")
                    .header("Origin", "null")
                    .header("Sec-Fetch-Site", from)
                    .post(form)
                    .status())
        .containsExactly(303, 403, 403, 403);
    assertThat(site.visit("/checkout").header("Origin", "null").post(form).status()).isEqualTo(403);
  }

  @Test
  void aParentDomainsCookiesDoNotBeatTheVisitorsChoice() {
    var parents = "currency=USD; lang=fr";
    var chosen = site.start().visit("/de/pricing?currency=JPY").header("Cookie", parents).open();
    var own =
        String.join(
            "; ",
            chosen.response().headers().allValues("Set-Cookie").stream()
                .map(cookie -> cookie.split(";", 2)[0])
                .toList());

    for (var cookies : List.of(parents + "; " + own, own + "; " + parents)) {
      var page = site.visit("/").header("Cookie", cookies).open();
      assertThat(page.currency() + " " + page.language()).isEqualTo("JPY de");
    }
  }

  @Test
  void ofCookiesWithThePlainNameTheNewestThatMakesSenseCounts() {
    site.start();

    assertThat(List.of("currency=JPY", "currency=USD; currency=JPY", "currency=JPY; currency=2"))
        .extracting(cookies -> site.visit("/").header("Cookie", cookies).open().currency())
        .containsOnly("JPY");
  }
}
