package dev.pricefront.rates.imports;

import dev.pricefront.plumbing.Spelling;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Month;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads a column of dates in whatever form a spreadsheet gave them. The whole column settles the
 * order.
 */
final class CsvDates {
  private static final Pattern YEAR_FIRST =
      Pattern.compile("(\\d{4})[-/.]?(\\d{1,2})[-/.]?(\\d{1,2})(?:[T ].*)?");
  private static final Pattern YEAR_LAST =
      Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d{2})(?: .*)?");
  private static final Pattern DAY_FIRST =
      Pattern.compile(
          "(?<day>\\d{1,2})\\.?[- ](?<month>\\p{Alpha}{3,})\\.?[- ](?<year>\\d{4}|\\d{2})");
  private static final Pattern MONTH_FIRST =
      Pattern.compile("(?<month>\\p{Alpha}{3,})\\.? (?<day>\\d{1,2}),? (?<year>\\d{4})");
  private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);

  private final CsvFile csv;
  private final int column;
  private final Optional<DateOrder> order;

  CsvDates(CsvFile csv, int column, Optional<DateOrder> given) {
    this.csv = csv;
    this.column = column;
    this.order =
        given.or(
            () ->
                csv.lines().stream()
                    .flatMap(line -> orderShownBy(line.cell(column)).stream())
                    .findFirst());
  }

  LocalDate of(CsvFile.Line line) {
    var cell = line.cell(column);
    try {
      return read(line, cell);
    } catch (DateTimeException e) {
      throw csv.error(line, Spelling.quote(cell) + " is not a date. Write it as 2024-01-31.");
    }
  }

  private LocalDate read(CsvFile.Line line, String cell) {
    if (cell.matches("[3-7]\\d{4}")) {
      return SERIAL_ZERO.plusDays(Integer.parseInt(cell));
    }
    var parts = YEAR_FIRST.matcher(cell);
    if (parts.matches()) {
      return date(parts.group(1), Integer.parseInt(parts.group(2)), parts.group(3));
    }
    if (parts.reset().usePattern(YEAR_LAST).matches()) {
      var known =
          order.orElseThrow(
              () ->
                  csv.error(
                      line,
                      Spelling.quote(cell)
                          + " could begin with the day or the month. Add --dates dmy or --dates mdy."));
      var dayFirst = known == DateOrder.DMY;
      return date(
          parts.group(4),
          Integer.parseInt(parts.group(dayFirst ? 3 : 1)),
          parts.group(dayFirst ? 1 : 3));
    }
    if (parts.reset().usePattern(DAY_FIRST).matches()
        || parts.reset().usePattern(MONTH_FIRST).matches()) {
      var name = parts.group("month").toUpperCase(Locale.ROOT);
      var month =
          Stream.of(Month.values())
              .filter(m -> m.name().startsWith(name))
              .findAny()
              .map(Month::getValue)
              .orElse(0);
      return date(parts.group("year"), month, parts.group("day"));
    }
    throw new DateTimeException(cell);
  }

  private static Optional<DateOrder> orderShownBy(String cell) {
    var parts = YEAR_LAST.matcher(cell);
    if (!parts.matches()) {
      return Optional.empty();
    }
    if (Integer.parseInt(parts.group(3)) > 12) {
      return Optional.of(DateOrder.MDY);
    }
    var dayFirst = parts.group(2).equals(".") || Integer.parseInt(parts.group(1)) > 12;
    return dayFirst ? Optional.of(DateOrder.DMY) : Optional.empty();
  }

  /** The euro's history begins in 1999, so a two-digit year from 90 up is of that century. */
  private static LocalDate date(String year, int month, String day) {
    var number = Integer.parseInt(year);
    return LocalDate.of(
        year.length() == 4 ? number : number + (number >= 90 ? 1900 : 2000),
        month,
        Integer.parseInt(day));
  }
}
