package dev.pricefront.site.env;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.testing.Io;
import dev.pricefront.testing.LogLines;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnvironmentTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      NAME=a b                 | a b
      export name = 'a' # ours | a
      NAME="a # b"             | a # b
      NAME=a#b # ours          | a#b
      NAME=a=b                 | a=b
      NAME=pässwörd            | pässwörd
      NAME= # unset            |
      """)
  void aLineOfDotEnvIsRead(String line, String value) {
    assertThat(dotEnv(line, UTF_8).text("NAME")).isEqualTo(Optional.ofNullable(value));
  }

  @Test
  void theProcessOverridesDotEnvEvenWithABlank() {
    dotEnv("NAME=file", UTF_8);

    assertThat(with("process").text("NAME")).contains("process");
    assertThat(with(" ").text("NAME")).isEmpty();
  }

  @Test
  void aMalformedLineIsNamedAndNotRepeated() {
    assertThatThrownBy(() -> dotEnv("# Keys\n\nsk_live_1", UTF_8))
        .hasMessage(".env:3: Write each line as NAME=value.");
  }

  @ParameterizedTest
  @CsvSource({"windows-1250, hasło", "windows-1251, пароль", "windows-1252, pässwörd"})
  void aValueInALegacyCodePageIsWarnedOfAndNotRepeated(Charset charset, String value) {
    var log =
        LogLines.of(Environment.class, () -> dotEnv("PORT=1\nADMIN_PASSWORD=" + value, charset));

    assertThat(log)
        .singleElement()
        .asString()
        .contains(".env:2: ADMIN_PASSWORD", "Save the file as UTF-8")
        .doesNotContain(value);
  }

  @Test
  void aValueInWindows1252IsRead() {
    assertThat(dotEnv("NAME=pässwörd", Charset.forName("windows-1252")).text("NAME"))
        .contains("pässwörd");
  }

  @Test
  void commentsInALegacyCodePageDoNoHarm() {
    assertThat(dotEnv("# Ключи\nNAME=a # наш", Charset.forName("windows-1251")).text("NAME"))
        .contains("a");
  }

  @Test
  void aValueInUtf16IsRead() {
    assertThat(dotEnv("NAME=пароль", UTF_16).text("NAME")).contains("пароль");
  }

  @ParameterizedTest
  @ValueSource(strings = {"11", "-1", "1.5", "ten", "99999999999", "١"})
  void aNumberMustBeWholeAndInRange(String value) {
    assertThatThrownBy(() -> with(value).number("NAME", 5, 10))
        .hasMessage("NAME is \"" + value + "\", but must be a whole number from 0 to 10.");
  }

  @ParameterizedTest
  @CsvSource({"'', 5", "0, 0", "10, 10"})
  void aNumberMayBeAtEitherBoundOrUnset(String value, int number) {
    assertThat(with(value).number("NAME", 5, 10)).isEqualTo(number);
  }

  @Test
  void aChoiceIgnoresCaseAndDefaultsToTheFirst() {
    assertThat(with("JSON").choice("NAME", "text", "json")).isEqualTo("json");
    assertThat(with("").choice("NAME", "text", "json")).isEqualTo("text");
    assertThatThrownBy(() -> with("xml").choice("NAME", "text", "json"))
        .hasMessageEndingWith("must be text or json.");
  }

  @Test
  void noMessageRepeatsASecretOrAUrl() {
    assertThatThrownBy(() -> with("s3cret x").secret("NAME"))
        .hasMessageContaining("a space")
        .hasMessageNotContaining("s3cret");
    assertThatThrownBy(() -> with("https://a:s3cret@example.com").url("NAME"))
        .hasMessageContaining("must be an address")
        .hasMessageNotContaining("s3cret");
  }

  private Environment with(String value) {
    return Environment.of(Map.of("NAME", value), folder);
  }

  @CanIgnoreReturnValue
  private Environment dotEnv(String text, Charset charset) {
    Io.run(() -> Files.writeString(folder.resolve(".env"), text, charset));
    return Environment.of(Map.of(), folder);
  }
}
