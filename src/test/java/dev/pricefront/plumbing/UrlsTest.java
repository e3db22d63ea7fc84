package dev.pricefront.plumbing;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UrlsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "example.com",
        "/path",
        "ftp://example.com",
        "javascript:alert(1)",
        "https://",
        "https://user:pw@example.com",
        "https://a b"
      })
  void anAddressOfAnotherSchemeWithNoHostOrWithCredentialsIsRefused(String text) {
    assertThat(Urls.web(text)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "https://example.com//, https://example.com",
    "http://example.com:81/a/, http://example.com:81/a",
    "https://example.com?a=1,",
    "https://example.com#top,"
  })
  void aBaseHasNoTrailingSlashQueryOrFragment(String text, URI base) {
    assertThat(Urls.base(text)).isEqualTo(Optional.ofNullable(base));
  }

  @ParameterizedTest
  @CsvSource({
    "https://Example.COM:443/a, https://example.com",
    "http://example.com:80, http://example.com",
    "https://example.com:80, https://example.com:80"
  })
  void anOriginIsWrittenAsBrowsersWriteIt(URI url, String origin) {
    assertThat(Urls.origin(url)).isEqualTo(origin);
  }

  @ParameterizedTest
  @CsvSource({
    "localhost, true",
    "127.9.9.9, true",
    "[::1], true",
    "128.0.0.1, false",
    "localhost.example.com, false",
    "127.0.0.1.example.com, false"
  })
  void aNameThatOnlyBeginsLikeLoopbackIsNotLoopback(String host, boolean loopback) {
    assertThat(Urls.isLoopback(URI.create("http://" + host))).isEqualTo(loopback);
  }

  @ParameterizedTest
  @CsvSource({"caf%C3%A9+1, café 1", "café, café", "a%2Bb, a+b", "50%,", "%zz,", "caf%E9,"})
  void decodingRefusesBadEscapesAndBytesThatAreNotUtf8(String text, String decoded) {
    assertThat(Urls.decode(text)).isEqualTo(Optional.ofNullable(decoded));
  }

  @Test
  void theFirstOfARepeatedParameterCountsAndMalformedOnesAreSkipped() {
    assertThat(Urls.parameters("a=1&a=2&&b&c=5%&d=x=y"))
        .isEqualTo(Map.of("a", "1", "b", "", "d", "x=y"));
  }

  @Test
  void aQueryIsEscapedAndLeftOutWhenEmpty() {
    assertThat(Urls.withQuery("/p", Map.of("a b", "é&="))).isEqualTo("/p?a+b=%C3%A9%26%3D");
    assertThat(Urls.withQuery("/p", Map.of())).isEqualTo("/p");
  }
}
