package dev.pricefront.rates.imports;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsvFileTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {",", ";", "\t", "|"})
  void theHeaderShowsTheSeparator(String separator) {
    var csv = parse("\"Date\"~Country_Code\nmonday~ DE ".replace("~", separator));

    assertThat(csv.header()).containsExactly("date", "country code");
    assertThat(csv.lines()).containsExactly(new CsvFile.Line(2, List.of("monday", "DE")));
  }

  @Test
  void linesKeepTheirNumbersPastATitleAndEmptyRows() {
    var csv = parse("Our rates\r\n\r\nDate,USD\r\na,1\r\n,\r\n\r\nb,2\r\n");

    assertThat(csv.lines()).map(CsvFile.Line::number).containsExactly(4, 7);
  }

  @Test
  void aCellOfTwoLinesDoesNotShiftTheNumbersAfterIt() {
    var csv = parse("Date,Note\na,\"first\nsecond\"\nb,third");

    assertThat(csv.lines()).map(CsvFile.Line::number).containsExactly(2, 4);
  }

  @Test
  void theHeaderMustBeAmongTheFirstTwentyLines() {
    assertThat(parse("title\n".repeat(19) + "Date,USD").header()).contains("usd");
    assertThatThrownBy(() -> parse("title\n".repeat(20) + "Date,USD"))
        .hasMessageContaining("no header line with a column \"date\"");
  }

  @Test
  void anOpenQuoteIsReportedWithItsLine() {
    assertThatThrownBy(() -> parse("Date,USD\na,1\n\nb,\"2\nc,3"))
        .hasMessageContaining("rates.csv:4: A quote near this line is not closed.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,234   | 1,5 | 1.234
          1,234   | 1.5 | 1234
          1.234   | 1,5 | 1234
          1.234   | 2   | 1.234
          1.5E-05 | 2   | 0.000015
          """)
  void anotherCellSettlesTheDecimalMark(String cell, String other, BigDecimal value) {
    assertThat(firstNumber(cell, other).orElseThrow()).isEqualByComparingTo(value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "N/A", "#n/a", "#NV", "NaN", "–", ".."})
  void aMarkForNoValueIsNoNumber(String cell) {
    assertThat(firstNumber(cell, "1.5")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1.5", "1E999", "one"})
  void onlyAPositiveNumberIsTaken(String cell) {
    assertThatThrownBy(() -> firstNumber(cell, "1.5"))
        .hasMessageContaining("rates.csv:2: \"" + cell + "\" is not a positive number");
  }

  @Test
  void aZipGivesItsDataFileAndNotTheNotesBesideIt() throws IOException {
    var file = zip("__MACOSX/._rates.csv", "Metadata_Country.csv", "readme.txt", "RATES.CSV");

    assertThat(CsvFile.text(file)).isEqualTo("RATES.CSV");
  }

  @ParameterizedTest
  @CsvSource({"xl/workbook.xml, Save it as CSV", "readme.txt, no CSV or XML file in this zip"})
  void aZipWithNoDataFileIsRefused(String entry, String message) throws IOException {
    var file = zip(entry);

    assertThatThrownBy(() -> CsvFile.text(file)).hasMessageContaining(message);
  }

  private static CsvFile parse(String text) {
    return CsvFile.parse("rates.csv", text, "date");
  }

  private static Optional<BigDecimal> firstNumber(String first, String second) {
    var csv = parse("Date;USD\na;" + first + "\nb;" + second);
    return csv.number(csv.lines().get(0), 1, csv.numberStyle(List.of(1)));
  }

  /** Each entry holds its own name. */
  private Path zip(String... entries) throws IOException {
    var file = folder.resolve("rates.zip");
    try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
      for (var name : entries) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(name.getBytes(UTF_8));
      }
    }
    return file;
  }
}
