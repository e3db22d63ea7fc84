package dev.pricefront.visitor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.site.env.Environment;
import inet.ipaddr.IPAddress;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrustedProxiesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2          | 10.0.0.1 | 1.1.1.1, 2.2.2.2, 3.3.3.3        | 2.2.2.2
          1          | 10.0.0.1 | 1.1.1.1, 2.2.2.2:4711            | 2.2.2.2
          1          | 10.0.0.1 | [2001:db8::17]:4711              | 2001:db8::17
          1          | 10.0.0.1 | 2001:db8::17                     | 2001:db8::17
          1          | 10.0.0.1 | ::ffff:2.2.2.2                   | 2.2.2.2
          3          | 10.0.0.1 | 1.1.1.1                          | 10.0.0.1
          none       | 10.0.0.1 | 1.1.1.1                          | 10.0.0.1
          10.0.0.0/8 | 10.0.0.1 | 1.1.1.1, 2.2.2.2, 10.9.9.9       | 2.2.2.2
          10.0.0.0/8 | 9.9.9.9  | 1.1.1.1                          | 9.9.9.9
          ::1, 10.0.0.0/8 | [0:0:0:0:0:0:0:1] | 1.1.1.1, 10.0.0.2  | 1.1.1.1
          10.0.0.0/8 | 10.0.0.1 | 1.1.1.1, unknown                 |
          """)
  void theClientIsCountedFromTheRight(
      String trusted, String peer, String forwarded, String client) {
    var request = new Request(peer, "X-Forwarded-For", forwarded);

    assertThat(
            proxies("TRUSTED_PROXIES", trusted).client(request).map(IPAddress::toCanonicalString))
        .isEqualTo(Optional.ofNullable(client));
  }

  @Test
  void aNamedHeaderGivesTheClient() {
    var header = "CloudFront-Viewer-Address";

    assertThat(
            proxies("CLIENT_IP_HEADER", header)
                .client(new Request("10.0.0.1", header, "2001:db8::1:4653")))
        .hasValueSatisfying(address -> assertThat(address).hasToString("2001:db8::1"));
  }

  @Test
  void anIpv6NetworkIsOneClient() {
    var proxies = proxies("TRUSTED_PROXIES", "0");

    assertThat(proxies.identity(new Request("2001:db8::1", "", "")))
        .isEqualTo(proxies.identity(new Request("2001:db8::2", "", "")))
        .isNotEqualTo(proxies.identity(new Request("2001:db8:0:1::1", "", "")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "localhost",
        "cafe",
        "1.2.3",
        "0x7f.1",
        "010.1.1.1",
        "1.2.3.999",
        "1.2.3.*",
        "1.2.3.4/8",
        ":::",
        "[",
        ""
      })
  void onlyLiteralsAreAddresses(String text) {
    assertThat(IpAddresses.parse(text)).isEmpty();
  }

  private TrustedProxies proxies(String name, String value) {
    return TrustedProxies.from(Environment.of(Map.of(name, value), folder));
  }

  private record Request(String remoteAddress, String name, String value)
      implements RequestHeaders {
    @Override
    public Optional<String> header(String wanted) {
      return wanted.equals(name) ? Optional.of(value) : Optional.empty();
    }
  }
}
