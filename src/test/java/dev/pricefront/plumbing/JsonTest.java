package dev.pricefront.plumbing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
  private record Sale(BigDecimal amount, Instant at) {}

  @ParameterizedTest
  @ValueSource(strings = {"", " ", "{", "{} {}", "<html>"})
  void textThatIsNotOneJsonValueGivesNothing(String text) {
    assertThat(Json.parse(text)).isEmpty();
  }

  @Test
  void aDecimalKeepsMoreDigitsThanADoubleHas() {
    assertThat(Json.parse("0.12345678901234567891").orElseThrow().decimalValue())
        .isEqualTo("0.12345678901234567891");
  }

  @Test
  void onlyStrictParsingRefusesARepeatedName() {
    assertThat(Json.parse("{\"a\": 1, \"a\": 2}")).isPresent();
    assertThat(Json.parseStrictly("{\"a\": 1, \"a\": 2}")).isEmpty();
    assertThat(Json.parseStrictly("{\"a\": {\"a\": 2}}")).isPresent();
  }

  @Test
  void timesAreIso8601AndUnknownFieldsAreIgnored() throws IOException {
    var sale = new Sale(new BigDecimal("1.50"), Instant.EPOCH);
    var json = Json.write(sale);

    assertThat(json).isEqualTo("{\"amount\":1.50,\"at\":\"1970-01-01T00:00:00Z\"}");
    assertThat(Json.read(json.replace("{", "{\"newer\":1,").getBytes(UTF_8), Sale.class))
        .isEqualTo(sale);
  }
}
