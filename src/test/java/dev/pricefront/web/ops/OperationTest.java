package dev.pricefront.web.ops;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.Io;
import dev.pricefront.testing.TestProvider;
import dev.pricefront.testing.TestSite;
import dev.pricefront.web.http.BodyBuffer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.function.Supplier;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OperationTest {
  @AutoClose final TestSite site = TestSite.example().withStripe().set("METRICS_TOKEN", "scraper");
  @AutoClose final TestProvider provider = new TestProvider(site.clock());

  @BeforeEach
  void start() {
    site.write("pricing.yml", provider.in(TestSite.PRICING)).apply().start().settle();
  }

  @Test
  void metricsAreNotPublicAndTellWhatHappened() {
    site.stripe().simulator().pay(site.buy("/?currency=JPY", "lifetime").sessionId());
    provider.refuses();
    site.pass(Duration.ofHours(4));

    assertThat(site.visit("/metrics").open().status()).isEqualTo(401);
    assertThat(site.visit("/api/orders").header("X-API-Key", "scraper").open().status())
        .isEqualTo(401);
    assertThat(site.visit("/metrics").header("Authorization", "Bearer scraper").open().body())
        .contains(
            "pricefront_requests_total{area=\"checkout\",status=\"303\"} 1.0",
            "pricefront_checkouts_total{currency=\"JPY\"} 1.0",
            "pricefront_rate_provider_failures_total{provider=\"frankfurter\"} 1.0",
            "pricefront_rates_age_seconds 14400.0",
            "pricefront_catalog_age_seconds 0.0",
            "pricefront_outbox_depth 1.0");
  }

  @Test
  void healthGoesFromOkThroughDegradedToDown() {
    Supplier<String> health =
        () ->
            site.visit("/health").open().status()
                + " "
                + site.visit("/health").open().json().path("status").asText();
    assertThat(health.get()).isEqualTo("200 ok");

    site.stripe().breakDown();
    site.pass(Duration.ofDays(1));
    assertThat(health.get()).isEqualTo("200 degraded");

    site.pass(Duration.ofSeconds(1));
    assertThat(health.get()).isEqualTo("503 down");
    assertThat(site.visit("/").open().status()).isEqualTo(200);
  }

  @Test
  void oversizedRequestsAreRefused() {
    assertThat(site.visit("/?x=" + "a".repeat(4094)).open().status()).isEqualTo(200);
    assertThat(site.visit("/?x=" + "a".repeat(4095)).open().status()).isEqualTo(414);
    assertThat(site.visit("/").header("Cookie", "a".repeat(17_000)).open().status()).isEqualTo(431);
  }

  @Test
  void stalledUploadsLeaveRoomForACheckout() throws IOException {
    var sockets = new ArrayList<Socket>();
    var upload =
        "POST /checkout HTTP/1.1\r\nHost: a\r\nContent-Length: 2000000\r\n\r\n"
            + "a".repeat(BodyBuffer.MAX_BYTES);
    try {
      for (var i = 0; i < 24; i++) {
        sockets.add(
            new Socket(InetAddress.getLoopbackAddress(), URI.create(site.url("")).getPort()));
        sockets.get(i).getOutputStream().write(upload.getBytes(UTF_8));
      }

      assertThat(site.buy("/", "pro").status()).isEqualTo(303);
    } finally {
      sockets.forEach(socket -> Io.run(socket::close));
    }
  }

  @Test
  void clientsThatNeverFinishTheirBodiesHoldNoThreads() throws IOException {
    var sockets = new ArrayList<Socket>();
    try {
      for (var i = 0; i < 300; i++) {
        sockets.add(
            new Socket(InetAddress.getLoopbackAddress(), URI.create(site.url("")).getPort()));
        sockets
            .get(i)
            .getOutputStream()
            .write(
                "POST /checkout HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\nplan"
                    .getBytes(UTF_8));
      }

      assertThat(site.buy("/", "pro").status()).isEqualTo(303);
      sockets.get(0).getOutputStream().write("=gold".getBytes(UTF_8));
      assertThat(new String(sockets.get(0).getInputStream().readNBytes(12), UTF_8))
          .isEqualTo("HTTP/1.1 400");
    } finally {
      sockets.forEach(socket -> Io.run(socket::close));
    }
  }
}
