package dev.pricefront.site.copy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.site.Problems;
import dev.pricefront.site.TextFile;
import dev.pricefront.site.reader.Read;
import java.nio.charset.Charset;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExportedTextTest {
  private final Problems problems = new Problems();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          L''offre                         | L'offre
          L''été d''{site}, jusqu''à 5     | L'été d'{site}, jusqu'à 5
          {site}''s plans                  | {site}'s plans
          Your users'' data                | Your users' data
          ''s Avonds                       | 's Avonds
          L''offre ''Pro''                 | L'offre 'Pro'
          L''écran de 27''                 | L'écran de 27''
          L'offre d''été                   | L'offre d'été
          п''ять                           | п'ять
          L\\'offre \\u00e0 5\\: oui\\!    | L'offre à 5: oui!
          L\\\\'offre                      | L'offre
          L&#39;offre &quot;Q&amp;A&#x22;  | L'offre "Q&A"
          Save 20%% or 30 %%               | Save 20% or 30 %
          """)
  void anEscapeThatNoWriterMeantIsUndone(String written, String read) {
    assertThat(read(written)).isEqualTo(read);
    assertThat(problems.list()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "L'offre '{site}'",
        "A 27'' screen, 5'11''",
        "Leave it as ''",
        "כולל מע''מ",
        "点击''购买''按钮",
        "R&D; Q & A",
        "20% sure, 5%d'eau",
        "\"A quotation\"",
        "SÃO PAULO"
      })
  void whatAWriterMeantStays(String written) {
    assertThat(read(written)).isEqualTo(written);
    assertThat(problems.list()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "The ''Pro'' plan",
        "''{site}''",
        "<b>&amp;</b>",
        "Caf&eacute;",
        "&#0;",
        "Only %1$s",
        "CafÃ©"
      })
  void whatMayBeEitherStaysWithAWarning(String written) {
    assertThat(read(written)).isEqualTo(written);
    assertThat(problems.list()).singleElement().asString().contains("fr.properties:1: warning:");
  }

  @Test
  void quotationMarksGoOnlyWhenEveryTextHasThem() {
    assertThat(read("\"Tarifs\"\ny = \"Offre\"")).isEqualTo("Tarifs");
    assertThat(read("\"Parfait\"\ny = Offre")).isEqualTo("\"Parfait\"");
  }

  @Test
  void aSiteNameInAnotherCodePageGetsAWarning() {
    var saved = "site: {name: Заметки}\nplans: [{id: a, prices: {month: {EUR: 1}}}]";
    var text = TextFile.decode("pricing.yml", saved.getBytes(Charset.forName("windows-1251")));

    assertThat(Read.problems(text)).singleElement().asString().contains(":2: warning:", "as UTF-8");
  }

  private String read(String written) {
    var bytes = ("x = " + written).getBytes(UTF_8);
    return CopyFile.read("fr.properties", Locale.FRENCH, bytes, false, problems).get("x").text();
  }
}
