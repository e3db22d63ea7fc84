package dev.pricefront.visitor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.money.Country;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AcceptLanguageTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      fr;q=0.5, de-AT, en;q=.8 | de-AT en fr
      de, fr                   | de fr
      PT_br ; Q = 1.0          | pt-BR
      de;q=0, fr;q=2, *, es;   | es
      """)
  void languagesAreSortedByWeightAndBadPartsAreSkipped(String header, String tags) {
    assertThat(AcceptLanguage.parse(header).locales())
        .map(Locale::toLanguageTag)
        .containsExactly(tags.split(" ", 0));
  }

  @Test
  void aLongHeaderIsCutBetweenTwoLanguages() {
    assertThat(AcceptLanguage.parse("en," + " ".repeat(507) + "fil").locales())
        .containsExactly(Locale.ENGLISH);
    assertThat(AcceptLanguage.parse("x".repeat(513)).locales()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"de, en-GB;q=0.5, en-US;q=0.4|GB", "es-419, es-MX|MX", "de|"})
  void theRegionIsTheFirstThatIsACountry(String header, String country) {
    assertThat(AcceptLanguage.parse(header).region().map(Country::code))
        .isEqualTo(Optional.ofNullable(country));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"de-CH|de", "pt|pt-BR", "sw, en;q=0.1|en", "ja|fr", "''|fr"})
  void theNearestOfferedLanguageIsChosenOrElseTheFirst(String header, String tag) {
    var offered =
        new Languages(Stream.of("fr", "en", "de", "pt-BR").map(Locale::forLanguageTag).toList());

    assertThat(offered.bestFor(AcceptLanguage.parse(header)).toLanguageTag()).isEqualTo(tag);
  }
}
