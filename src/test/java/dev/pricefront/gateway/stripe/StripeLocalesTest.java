package dev.pricefront.gateway.stripe;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StripeLocalesTest {
  @ParameterizedTest
  @CsvSource({
    "de-AT, de",
    "en-US, en",
    "pt-BR, pt-BR",
    "es-MX, es-419",
    "no, nb",
    "zh-TW, zh-TW",
    "ar, auto",
    "uk, auto"
  })
  void checkoutSpeaksTheNearestLanguage(String language, String locale) {
    assertThat(StripeLocales.nearest(Locale.forLanguageTag(language)).getValue()).isEqualTo(locale);
  }
}
