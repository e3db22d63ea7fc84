package dev.pricefront.web.admin;

import dev.pricefront.orders.Order;
import dev.pricefront.orders.ledger.LedgerEntry;
import dev.pricefront.orders.reports.LedgerReports;
import dev.pricefront.plumbing.EnumNames;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/** Writes the ledger as CSV for spreadsheets. A buyer's text can never become a formula. */
final class LedgerCsv {
  private static final Pattern FORMULA = Pattern.compile("(?s)[\\s\\p{Cf}]*[=+\\-@＝＋－＠].*|\\s.*");
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final LedgerReports reports;
  private final boolean livemode;
  private final boolean decimalComma;

  /** With {@code decimalComma}, for spreadsheets that write 1,50 and so separate by semicolons. */
  LedgerCsv(LedgerReports reports, boolean livemode, boolean decimalComma) {
    this.reports = reports;
    this.livemode = livemode;
    this.decimalComma = decimalComma;
  }

  void write(Writer out) throws IOException {
    // The byte-order mark tells Excel that this is UTF-8.
    out.write('\ufeff');
    var csv =
        new CSVPrinter(out, CSVFormat.EXCEL.builder().setDelimiter(decimalComma ? ';' : ',').get());
    var heads =
        new ArrayList<>(
            List.of(
                "Time (UTC)",
                "Entry",
                "Order",
                "Kind",
                "Plan",
                "Country",
                "Gateway",
                "Ref",
                "Email",
                "Amount",
                "Currency"));
    reports
        .reporting()
        .forEach(
            c ->
                heads.addAll(
                    List.of("Value " + c, "Rate " + c, "Rate source " + c, "Rate date " + c)));
    csv.printRecord(heads);
    reports.forEachLine(
        livemode,
        line -> {
          try {
            csv.printRecord(cells(line.entry(), line.order()));
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
    csv.flush();
  }

  private List<String> cells(LedgerEntry entry, Order order) {
    var cells =
        new ArrayList<>(
            List.of(
                TIME.format(entry.at()),
                entry.id(),
                order.id(),
                EnumNames.of(entry.kind()),
                order.shown().plan(),
                order.shown().country(),
                order.gateway(),
                text(order.buyer().ref()),
                text(order.buyer().email()),
                number(entry.amount().major()),
                entry.amount().code()));
    for (var currency : reports.reporting()) {
      var value = entry.values().get(currency);
      cells.addAll(
          value == null
              ? List.of("", "", "waiting for a rate", "")
              : List.of(
                  number(value.amount().major()),
                  number(value.rate().value()),
                  value.rate().source(),
                  value.rate().date().toString()));
    }
    return cells;
  }

  /**
   * Puts an apostrophe before text that would start a formula. It does so after a comma, semicolon
   * or tab too, where a spreadsheet with other settings would start a new cell.
   */
  private static String text(String text) {
    var safe = text.replaceAll("([,;\\t])(?=[\\s\"]*[=+\\-@])", "$1'");
    return FORMULA.matcher(safe).matches() ? "'" + safe : safe;
  }

  private String number(BigDecimal number) {
    var digits = number.abs().toPlainString().replace('.', decimalComma ? ',' : '.');
    return number.signum() < 0 ? "(" + digits + ")" : digits;
  }
}
