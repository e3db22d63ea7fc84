package dev.pricefront.rates.imports;

import static java.util.stream.Collectors.joining;

import dev.pricefront.money.Numeral;
import dev.pricefront.plumbing.Disk;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.rates.model.Rate;
import dev.pricefront.site.Place;
import dev.pricefront.site.SiteException;
import dev.pricefront.site.TextFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipInputStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** A CSV file as a spreadsheet may have saved it: any separator, a title above, empty rows. */
public record CsvFile(String name, List<String> header, List<Line> lines) {
  private static final int MAX_BYTES = 64 << 20;
  private static final int HEADER_WITHIN = 20;
  private static final Pattern NO_VALUE =
      Pattern.compile("(?i)|#?N/?A|#NV|n\\.a\\.|NaN|null|none|[-–—]|\\.\\.");

  public record Line(int number, List<String> cells) {
    public String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  /** The text of a file, or of the data file inside a zip. */
  public static String text(Path file) {
    var name = file.toFile().getName();
    try (var in = new BufferedInputStream(Files.newInputStream(file))) {
      in.mark(2);
      var zipped = in.read() == 'P' && in.read() == 'K';
      in.reset();
      var bytes = (zipped ? dataFile(name, new ZipInputStream(in)) : in).readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new SiteException(
            Place.of(name), "This file is too large: the limit is 64 MB, unpacked.");
      }
      return TextFile.decode(name, bytes);
    } catch (IOException e) {
      throw new SiteException(Place.of(name), "Cannot be read: " + Disk.reason(e) + ".");
    }
  }

  private static InputStream dataFile(String name, ZipInputStream zip) throws IOException {
    for (var entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
      if (entry.getName().matches("\\[Content_Types].xml|mimetype|xl/.*|_rels/.*|docProps/.*")) {
        throw new SiteException(Place.of(name), "This is a workbook. Save it as CSV.");
      }
      if (entry.getName().matches("(?i)(?!__MACOSX|Metadata_).*\\.(csv|xml)")) {
        return zip;
      }
    }
    throw new SiteException(Place.of(name), "There is no CSV or XML file in this zip.");
  }

  /**
   * The header is the first line with this column, and shows the separator. Its names are made
   * lower case.
   */
  public static CsvFile parse(String name, String text, String column) {
    var top = text.lines().limit(HEADER_WITHIN).toList();
    for (var i = 0; i < top.size(); i++) {
      for (var separator : List.of(",", ";", "\t", "|")) {
        var names =
            Stream.of(top.get(i).split(Pattern.quote(separator), -1))
                .map(CsvFile::heading)
                .toList();
        if (names.size() > 1 && names.contains(column)) {
          return new CsvFile(
              name,
              names,
              lines(name, text.lines().skip(i + 1L).collect(joining("\n")), separator, i + 1));
        }
      }
    }
    throw new SiteException(
        Place.of(name), "There is no header line with a column " + Spelling.quote(column) + ".");
  }

  /**
   * The decimal mark that these columns use. The whole file decides, so that a cell such as 1,234
   * is never guessed at.
   */
  public Locale numberStyle(Collection<Integer> columns) {
    for (var line : lines) {
      for (var column : columns) {
        var cell = line.cell(column);
        if (cell.matches(".*\\d[.,](\\d{1,2}|\\d{4,})|0[.,]\\d+")) {
          return cell.matches(".*,\\d+") ? Locale.GERMAN : Locale.ENGLISH;
        }
      }
    }
    return Locale.ROOT;
  }

  /** Nothing for a blank or "N/A". Throws for anything else that is not a positive number. */
  public Optional<BigDecimal> number(Line line, int column, Locale style) {
    var cell = line.cell(column);
    if (NO_VALUE.matcher(cell).matches()) {
      return Optional.empty();
    }
    var numeral = Numeral.read(cell);
    if (style.equals(Locale.ROOT)
        && numeral.flatMap(Numeral::asFraction).filter(f -> f.mark() == ',').isPresent()) {
      throw error(
          line,
          Spelling.quote(cell)
              + " could be thousands or decimals. Save the file with decimal points.");
    }
    return Optional.of(
        numeral
            .map(n -> n.in(style))
            .or(() -> scientific(cell))
            .filter(value -> value.signum() > 0)
            .map(Rate::withoutTrailingZeros)
            .orElseThrow(
                () ->
                    error(
                        line,
                        Spelling.quote(cell)
                            + " is not a positive number. Mend it, or leave the cell empty.")));
  }

  /** A number such as 1.5E-05. */
  private static Optional<BigDecimal> scientific(String cell) {
    if (!cell.matches("\\d([.,]\\d+)?[eE][-+]?\\d{1,2}")) {
      return Optional.empty();
    }
    return Optional.of(new BigDecimal(cell.replace(',', '.')));
  }

  SiteException error(Line line, String message) {
    return new SiteException(new Place(name, line.number()), message);
  }

  private static String heading(String cell) {
    return clean(cell.replace("\"", "")).toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private static String clean(String cell) {
    return cell.replace('\u00a0', ' ').replace("\u200b", "").strip();
  }

  private static List<Line> lines(String name, String text, String separator, int skipped) {
    var format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(!separator.equals("\t"))
            .get();
    var lines = new ArrayList<Line>();
    var number = skipped + 1;
    try (var parser = CSVParser.parse(text, format)) {
      for (var record : parser) {
        var cells = record.stream().map(CsvFile::clean).toList();
        if (!cells.stream().allMatch(String::isEmpty)) {
          lines.add(new Line(number, cells));
        }
        number = skipped + (int) parser.getCurrentLineNumber() + 1;
      }
    } catch (IOException | UncheckedIOException e) {
      throw new SiteException(new Place(name, number), "A quote near this line is not closed.");
    }
    return lines;
  }
}
