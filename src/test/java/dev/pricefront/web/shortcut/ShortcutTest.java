package dev.pricefront.web.shortcut;

import static dev.pricefront.testing.RawClient.get;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.RawClient;
import dev.pricefront.testing.TestSite;
import java.io.IOException;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On a real site, the shortcut gives the same bytes as Jetty's own way. */
class ShortcutTest {
  private static final String GZIP = "Accept-Encoding: gzip";

  @AutoClose final TestSite site = TestSite.of(TestSite.PRICING);

  @ParameterizedTest
  @ValueSource(strings = {"", "/shop"})
  void pagesFilesAndRefusalsAreTheSameEitherWay(String base) throws IOException {
    site.set("BASE_URL", "https://shop.example" + base).set("HTTPS_REDIRECT", "true").start();
    var page = base + "/pricing";
    var etag =
        Pattern.compile("ETag: (.*)")
            .matcher(alone(get(page)))
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    var statuses = new LinkedHashMap<String, Integer>();
    statuses.put(get(page), 200);
    statuses.put(
        get(page, GZIP, "CF-IPCountry: JP", "Accept-Language: ar", "Connection: keep-alive"), 200);
    statuses.put(get(page, "cookie: a=\u00ff", "COOKIE: pricefront_currency=USD"), 200);
    statuses.put(get(page, "If-None-Match: " + etag), 304);
    statuses.put(get(base + "/de/pricing?currency=JPY"), 200);
    statuses.put(get(base + "/de/pricing/eur", GZIP), 200);
    statuses.put(get(page + "?utm_source=a&gclid=%22b", GZIP), 200);
    statuses.put(get(page + "?ref=user-1&quantity=5"), 200);
    statuses.put(get(page + "?a=%zz#b"), 200);
    statuses.put(get(base + "/embed"), 200);
    statuses.put(get(base + "/static/offers.js", GZIP), 200);
    statuses.put(get(base + "/api/pricing"), 200);
    statuses.put(get(page, "X-Forwarded-Proto: http"), 301);
    statuses.put(get("/elsewhere"), 404);
    statuses.put(get(page + "?a=" + "b".repeat(5000)), 414);
    statuses.put(get(page + "//"), 200);
    statuses.put(get("/.." + page), 400);
    statuses.put(get(page, "Host: b"), 400);
    statuses.put(get(page, "Content-Length: 0"), 200);
    statuses.put(get(page, "Content-Length: 0", "Content-Length: 0"), 400);
    statuses.put(get(page, "Folded: a", " b"), 400);
    statuses.put(get(page, "Expect: nothing"), 417);
    for (var host : List.of("Host:\r\n", "Host: a,b\r\n", "Host: a:b\r\n", "Host: a b\r\n", "")) {
      statuses.put(get(page).replace("Host: a\r\n", host), 400);
    }

    for (var request : statuses.keySet()) {
      var expected = byJetty(request);
      assertThat(expected).as(request).startsWith("HTTP/1.1 " + statuses.get(request));
      assertThat(alone(request)).as(request).isEqualTo(expected);
    }
  }

  @Test
  void requestsWithOneByteChangedAreAnsweredTheSameEitherWay() throws IOException {
    site.start();
    var usual = get("/de/pricing?currency=USD", "CF-IPCountry: JP", "Connection: keep-alive");
    var random = new Random(1);
    var odd = "\0\t\r\n \"#%,./:;?@[\\\u007f\u00ff0Aa";

    for (var i = 0; i < 400; i++) {
      var request = new StringBuilder(usual);
      request.setCharAt(
          random.nextInt(usual.length() - 4), odd.charAt(random.nextInt(odd.length())));
      var expected = byJetty(request.toString());

      assertThat(alone(request.toString())).as(request.toString()).isEqualTo(expected);
    }
  }

  private String alone(String request) throws IOException {
    try (var client = new RawClient(URI.create(site.url("/")).getPort())) {
      return client.send(request).response().replaceAll("(?m)^(Date|X-Request-Id): .*", "$1");
    }
  }

  /**
   * The shortcut never answers a request that has another behind it. The first try fills the cache.
   */
  private String byJetty(String request) throws IOException {
    var pipelined = request + get("/static/offers.js");
    alone(pipelined);
    return alone(pipelined);
  }
}
