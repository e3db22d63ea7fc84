package dev.pricefront.web.converter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pricefront.testing.Io;
import dev.pricefront.testing.TestSite;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ready-made options, against a seller's template that writes them one by one. */
class CurrencyPickersTest {
  private static final String LOOP =
      """
      @for(var option : converter.$1())
        <option value="\\${option.code()}" selected="\\${option.current()}">\\${option.code()} · \\${option.label()}</option>
      @endfor""";

  @AutoClose static TestSite bundled = TestSite.example().start();

  @AutoClose
  static TestSite edited =
      TestSite.example()
          .write(
              "templates/converter.jte",
              Io.get(() -> Files.readString(Path.of("templates/converter.jte")))
                  .replaceAll("\\$\\{converter\\.(from|to)Options\\(\\)}", LOOP))
          .start();

  /** DEM is withdrawn, so it is listed only where it was chosen. */
  @ParameterizedTest
  @CsvSource({"en, USD, EUR", "fr, AED, ZAR", "ja, JPY, JPY", "ar, DEM, EGP"})
  void bothGiveTheSamePickers(String language, String from, String to) {
    var path = "/converter?lang=" + language + "&from=" + from + "&to=" + to;
    var pickers = bundled.visit(path).open().html().select("#converter select");

    assertThat(edited.read("templates/converter.jte")).contains("converter.from()");
    assertThat(pickers.select("[selected]").eachAttr("value")).containsExactly(from, to);
    assertThat(pickers.outerHtml())
        .isEqualTo(edited.visit(path).open().html().select("#converter select").outerHtml());
  }
}
