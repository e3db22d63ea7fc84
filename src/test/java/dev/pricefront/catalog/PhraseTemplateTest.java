package dev.pricefront.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.site.Phrase;
import dev.pricefront.site.Place;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class PhraseTemplateTest {
  private static final Map<String, String> KNOWN = Map.of("{site}", "Acme", "{pro.month}", "$15");

  @Test
  void eachCallGetsItsOwnValues() {
    var sentence = parse("{ Count } seats at {pro.month}");

    assertThat(sentence.fill(Map.of("count", "2"))).isEqualTo("2 seats at $15");
    assertThat(sentence.fill(Map.of("count", "3"))).isEqualTo("3 seats at $15");
    assertThat(sentence.fill(Map.of())).isEqualTo("{ Count } seats at $15");
  }

  @Test
  void aCallersValueReplacesAKnownNameButNeverAPrice() {
    var sentence = parse("{site}: {pro.month}");

    assertThat(sentence.fill(Map.of())).isEqualTo("Acme: $15");
    assertThat(sentence.fill(Map.of("site", "Other", "pro", "free"))).isEqualTo("Other: $15");
  }

  @Test
  void aValueThatLooksLikeAPlaceholderIsNotFilledAgain() {
    assertThat(parse("{a} {b}").fill(Map.of("a", "{b}", "b", "$1\\"))).isEqualTo("{b} $1\\");
  }

  @Test
  void unknownPlaceholdersAndStrayBracesStayAsWritten() {
    assertThat(parse("{ {gone.month} {x} }").fill(Map.of("y", "1")))
        .isEqualTo("{ {gone.month} {x} }");
  }

  private static PhraseTemplate parse(String text) {
    return PhraseTemplate.parse(
        new Phrase("x", text, Locale.ENGLISH, Place.of("en")),
        List.of(),
        match -> Optional.ofNullable(KNOWN.get(match.group())));
  }
}
