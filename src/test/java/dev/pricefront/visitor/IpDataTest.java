package dev.pricefront.visitor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.FakeServer;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.TestSite;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class IpDataTest {
  @AutoClose final FakeServer ipData = new FakeServer();

  @AutoClose
  final TestSite site =
      TestSite.of(TestSite.PRICING)
          .set("TRUSTED_PROXIES", "1")
          .set("IPDATA_API_KEY", "k")
          .set("IPDATA_API_BASE", ipData.url())
          .start();

  @BeforeEach
  void everyAddressIsInJapan() {
    ipData.answer(200, "{\"country_code\":\"JP\"}");
  }

  @Test
  void itIsNotAskedAboutAPrivateAddressOrOneThatTheDatabaseKnows() {
    assertThat(
            Stream.of("10.1.2.3", "fd00::1", "fe80::1", "100.64.0.1", "8.8.8.8")
                .map(this::currency))
        .containsExactly("EUR", "EUR", "EUR", "EUR", "USD");
    assertThat(ipData.requests()).isEmpty();
  }

  @Test
  void itIsNotAskedAboutAVisitorOfAPageThatIsTheSameForEveryone() {
    var shared = site.visit("/en/pricing/usd").header("X-Forwarded-For", "203.0.113.7");
    shared.open();

    var cached = shared.open();

    assertThat(cached.currency()).isEqualTo("USD");
    // Only a response from the page cache has no request id.
    assertThat(cached.response().headers().firstValue("X-Request-Id")).isEmpty();
    assertThat(ipData.requests()).isEmpty();
  }

  @Test
  void anAnswerIsRemembered() {
    // A page waits only half a second for the answer, which a busy machine may miss.
    Io.until(
        "an answer comes in time",
        () -> {
          site.clock().advance(Duration.ofMinutes(1));
          return currency("203.0.113.7").equals("JPY");
        });
    ipData.answer(200, "{\"country_code\":\"US\"}");

    assertThat(currency("203.0.113.7")).isEqualTo("JPY");
    assertThat(ipData.requests()).extracting(FakeServer.Request::path).containsOnly("/203.0.113.7");
  }

  @Test
  void afterACallThatHangsItIsLeftAlone() {
    ipData.hang();
    Io.until(
        "a call arrives",
        () -> {
          site.clock().advance(Duration.ofMinutes(1));
          assertThat(currency("203.0.113.8")).isEqualTo("EUR");
          return !ipData.requests().isEmpty();
        });

    assertThat(currency("203.0.113.9")).isEqualTo("EUR");
    assertThat(ipData.requests()).extracting(FakeServer.Request::path).containsOnly("/203.0.113.8");
  }

  private String currency(String address) {
    return site.visit("/").header("X-Forwarded-For", address).open().currency();
  }
}
