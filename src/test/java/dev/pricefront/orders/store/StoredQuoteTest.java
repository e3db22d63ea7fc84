package dev.pricefront.orders.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.plumbing.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The rows here are in the form that the first release wrote. */
class StoredQuoteTest {
  private static final String CONVERTED =
      """
      {"id":"qt_1","gateway":"airwallex","amount":"46.45","currency":"SGD","base_amount":"34.00",
       "base_currency":"USD","plan":"book","price":"price_1","quantity":2,"base_unit_amount":"17.00",
       "discount_percent":0,"language":"pt-BR","expires_at":"2026-03-01T12:30:00Z","rate":"1.3662",
       "rate_source":"airwallex","rate_date":"2026-03-01","market_rate":"1.35","markup_percent":"1.20",
       "gateway_quote":"q_9"}""";
  private static final String UNCONVERTED =
      """
      {"id":"qt_2","gateway":"paypal","amount":"2400","currency":"JPY","base_amount":"2400",
       "base_currency":"JPY","plan":"book","price":"price_1","quantity":1,"base_unit_amount":"3000",
       "discount_percent":20,"language":"ja","expires_at":"2026-03-01T12:30:00.123Z"}""";

  @Test
  void aRowGivesItsAmountsAndConversion() {
    var quote = StoredQuote.read(CONVERTED);
    var conversion = quote.conversion().orElseThrow();

    assertThat(quote.total().decimal()).isEqualTo("46.45");
    assertThat(conversion.rate().convert(quote.base())).isEqualTo(quote.total());
    assertThat(conversion.gatewayQuote()).contains("q_9");
    assertThat(StoredQuote.read(UNCONVERTED).conversion()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {CONVERTED, UNCONVERTED})
  void aRowIsWrittenBackUnchanged(String row) {
    assertThat(Json.parse(StoredQuote.write(StoredQuote.read(row))))
        .contains(Json.parse(row).orElseThrow());
  }
}
