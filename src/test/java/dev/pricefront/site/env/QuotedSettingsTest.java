package dev.pricefront.site.env;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pricefront.testing.TestSite;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Docker's --env-file passes a value on with its quotes. */
class QuotedSettingsTest {
  @TempDir Path folder;

  private Environment with(String value) {
    return Environment.of(Map.of("NAME", value), folder);
  }

  @Test
  void aSiteWhoseEverySettingIsQuotedSellsAndHearsOfIt() {
    try (var site = TestSite.of(TestSite.PRICING).withStripe()) {
      site.variables().replaceAll((name, value) -> '"' + value + '"');

      site.stripe().simulator().pay(site.apply().start().buy("/", "lifetime").sessionId());
      site.hear();

      assertThat(site.newestOrder().path("status").asText()).isEqualTo("paid");
      assertThat(site.admin("/orders").open().status()).isEqualTo(200);
    }
  }

  @Test
  void onlyQuotesAroundTheWholeValueAreRemoved() {
    assertThat(List.of("'a b'", "\"a b\"\r", "\"a b\" # ours"))
        .allSatisfy(value -> assertThat(with(value).text("NAME")).contains("a b"));
    assertThat(List.of("it's", "\"a'", "\"", "a \"b\""))
        .allSatisfy(value -> assertThat(with(value).text("NAME")).contains(value));
    assertThat(with("\"\"").text("NAME")).isEmpty();
  }

  @Test
  void eachEntryOfAListMayBeQuoted() {
    assertThat(List.of("\"a,b\"", "\"a\",\"b\"", "'a', \"b\"", "“a” “b”"))
        .allSatisfy(value -> assertThat(with(value).list("NAME")).containsExactly("a", "b"));
  }

  @Test
  void aStrayQuoteInASecretIsNamedWithoutTheSecret() {
    assertThatThrownBy(() -> with("sk_test_1\"").secret("NAME"))
        .hasMessage("NAME begins or ends with a quotation mark. Remove it.");
  }
}
