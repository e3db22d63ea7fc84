package dev.pricefront.site;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, false",
    "UTF-16LE, true",
    "UTF-16BE, false",
    "UTF-16BE, true",
    "windows-1252, false"
  })
  void everyUsualEncodingAndLineEndIsRead(Charset charset, boolean byteOrderMark) {
    var bytes = ((byteOrderMark ? "\ufeff" : "") + "a\r\nCafé\r€15\n").getBytes(charset);

    assertThat(TextFile.decode("f", bytes)).isEqualTo("a\nCafé\n€15\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a"})
  void aFileTooShortForAByteOrderMarkIsRead(String text) {
    assertThat(TextFile.decode("f", text.getBytes(UTF_8))).isEqualTo(text);
  }

  @Test
  void aCodePageIsNotGuessedForALanguageThatIsNotWestern() {
    var bytes = "a\nb\nzłoty".getBytes(Charset.forName("windows-1250"));

    assertThatThrownBy(() -> TextFile.decode("f", bytes, false))
        .hasMessageStartingWith("f:3: ")
        .hasMessageContaining("Save the file as UTF-8");
  }

  @Test
  void aFileInTwoEncodingsIsRefusedAtTheLineThatIsNotUtf8() {
    var bytes = "Ã©\né".getBytes(ISO_8859_1);

    assertThatThrownBy(() -> TextFile.decode("f", bytes)).hasMessageStartingWith("f:2: ");
  }

  @ParameterizedTest
  @CsvSource({
    "CafÃ©, true",
    "â‚¬15, true",
    "Öåíû, true",
    "Café, false",
    "SÃO PAULO, false",
    "Größe, false",
    "料金, false"
  })
  void onlyMisdecodedTextLooksGarbled(String text, boolean garbled) {
    assertThat(TextFile.garbling(text).isPresent()).isEqualTo(garbled);
  }
}
