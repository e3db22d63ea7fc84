package dev.pricefront.rates.imports;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvDatesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "2024-01-19",
        "2024/1/19",
        "20240119",
        "2024-01-19T00:00:00Z",
        "19.01.2024",
        "19. 1. 2024",
        "19/01/24",
        "1/19/2024 0:00",
        "19-Jan-24",
        "19 JANUARY 2024",
        "Jan. 19, 2024",
        "45310"
      })
  void aDateIsReadInEachFormThatSpreadsheetsWrite(String cell) {
    assertThat(dates(cell)).containsExactly("2024-01-19");
  }

  @Test
  void oneClearDateSettlesTheOrderOfTheWholeColumn() {
    assertThat(dates("01/02/2024", "13/02/2024")).containsExactly("2024-02-01", "2024-02-13");
    assertThat(dates("01/02/2024", "01/13/2024")).containsExactly("2024-01-02", "2024-01-13");
  }

  @Test
  void dotsMeanThatTheDayComesFirst() {
    assertThat(dates("01.02.2024")).containsExactly("2024-02-01");
  }

  @Test
  void aColumnThatShowsNoOrderMustBeGivenOne() {
    assertThatThrownBy(() -> dates("12/11/2024", "11/12/2024"))
        .hasMessageContaining("rates.csv:2: \"12/11/2024\" could begin with the day or the month");
    assertThat(dates(Optional.of(DateOrder.MDY), "12/11/2024")).containsExactly("2024-12-11");
  }

  @Test
  void aDateInTheOtherOrderIsRefusedWithItsLine() {
    assertThatThrownBy(() -> dates("13/02/2024", "02/14/2024"))
        .hasMessageContaining("rates.csv:3: \"02/14/2024\" is not a date");
  }

  @Test
  void aTwoDigitYearFrom90IsOfTheLastCentury() {
    assertThat(dates("04.01.89", "04.01.90")).containsExactly("2089-01-04", "1990-01-04");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2023-02-29", "19 Foo 2024", "19/01-2024", "1234", "today"})
  void whatIsNoDateIsRefused(String cell) {
    assertThatThrownBy(() -> dates(cell)).hasMessageContaining("\"" + cell + "\" is not a date");
  }

  private static List<String> dates(String... cells) {
    return dates(Optional.empty(), cells);
  }

  private static List<String> dates(Optional<DateOrder> order, String... cells) {
    var rows = Stream.of(cells).map(cell -> cell + ";1.1").collect(joining("\n"));
    var csv = CsvFile.parse("rates.csv", "Date;USD\n" + rows, "date");
    var dates = new CsvDates(csv, 0, order);
    return csv.lines().stream().map(line -> dates.of(line).toString()).toList();
  }
}
