package dev.pricefront.site.copy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.site.Phrase;
import dev.pricefront.site.Problems;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CopyFileTest {
  private final Problems problems = new Problems();

  @Test
  void eachPhraseHasItsFirstLineAndALowerCaseKey() {
    var phrases =
        read(
            """
        # A comment
        ! Another
          Hero.Title : One \\
            two
        blank =
        path = C:\\\\
        sum = 1 = \\u0031
        """);

    assertThat(phrases.values())
        .extracting(p -> p.place() + " " + p.key() + "|" + p.text())
        .containsExactly("f:3 hero.title|One two", "f:6 path|C:\\", "f:7 sum|1 = 1");
    assertThat(problems.list()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a wrapped line | Write this line as key = text
      A = again      | Duplicate key "a": it is already on line 1
      b = C:\\users  | four hex digits
      """)
  void aWrongLineIsReportedAndTheRestIsRead(String line, String error) {
    assertThat(read("a = 1\n" + line + "\nz = 2").values())
        .extracting(Phrase::text)
        .containsExactly("1", "2");
    assertThat(problems.list()).singleElement().asString().startsWith("f:2: ").contains(error);
  }

  @Test
  void anEntryMayHaveTenThousandCharacters() {
    assertThat(read("a=" + "x".repeat(9998) + "\nb=" + "x".repeat(9999))).containsOnlyKeys("a");
    assertThat(problems.list()).singleElement().asString().contains("Split it");
  }

  private Map<String, Phrase> read(String text) {
    return CopyFile.read("f", Locale.ENGLISH, text.getBytes(UTF_8), false, problems);
  }
}
