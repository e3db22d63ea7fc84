package dev.pricefront.rates.imports;

import static java.util.Objects.requireNonNull;

import dev.pricefront.money.Currencies;
import dev.pricefront.rates.model.RateTable;
import dev.pricefront.rates.provider.Ecb;
import dev.pricefront.rates.provider.EcbXml;
import dev.pricefront.rates.store.RateStore;
import dev.pricefront.site.Place;
import dev.pricefront.site.SiteException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/** Loads the ECB's history. The whole file is read first, so a bad one stores nothing. */
public final class EcbImport {
  private static final int DAYS_PER_TRANSACTION = 250;
  private static final LocalTime PUBLISHED = LocalTime.of(15, 0);

  private EcbImport() {}

  public static SortedSet<LocalDate> run(
      Path file,
      Optional<DateOrder> order,
      RateStore store,
      BiConsumer<Integer, Integer> progress) {
    var name = file.toFile().getName();
    var text = CsvFile.text(file);
    var days =
        text.stripLeading().startsWith("<")
            ? EcbXml.read(name, text)
            : readCsv(CsvFile.parse(name, text, "date"), order);
    days.values().removeIf(Map::isEmpty);
    if (days.isEmpty()) {
      throw new SiteException(Place.of(name), "There are no rates in this file.");
    }
    var dates = List.copyOf(days.keySet());
    for (var from = 0; from < dates.size(); from += DAYS_PER_TRANSACTION) {
      var batch = dates.subList(from, Math.min(dates.size(), from + DAYS_PER_TRANSACTION));
      store.saveImported(
          batch.stream().map(day -> table(day, requireNonNull(days.get(day)))).toList());
      progress.accept(from + batch.size(), dates.size());
    }
    return days.navigableKeySet();
  }

  private static NavigableMap<LocalDate, Map<Currency, BigDecimal>> readCsv(
      CsvFile csv, Optional<DateOrder> order) {
    var columns = new TreeMap<Integer, Currency>();
    for (var i = 0; i < csv.header().size(); i++) {
      var column = i;
      Currencies.find(csv.header().get(i)).ifPresent(currency -> columns.put(column, currency));
    }
    var dateColumn = csv.header().indexOf("date");
    var dates = new CsvDates(csv, dateColumn, order);
    var style = csv.numberStyle(columns.keySet());
    var days = new TreeMap<LocalDate, Map<Currency, BigDecimal>>();
    for (var line : csv.lines()) {
      if (line.cell(dateColumn).equalsIgnoreCase("date")) {
        continue;
      }
      var day = dates.of(line);
      var width = line.cells().size();
      var named = (int) csv.header().stream().filter(heading -> !heading.isEmpty()).count();
      if (width < named
          || line.cells().stream().skip(csv.header().size()).anyMatch(cell -> !cell.isEmpty())) {
        throw csv.error(
            line,
            "This line has "
                + width
                + " cells, but the header has "
                + named
                + ". Is it cut short, or does a number hold the separator?");
      }
      var rates = new HashMap<Currency, BigDecimal>();
      columns.forEach(
          (column, currency) ->
              csv.number(line, column, style).ifPresent(rate -> rates.put(currency, rate)));
      var other = days.put(day, rates);
      if (other != null && !other.equals(rates)) {
        throw csv.error(line, day + " comes twice, with different rates. Keep one of the two.");
      }
    }
    return days;
  }

  private static RateTable table(LocalDate day, Map<Currency, BigDecimal> rates) {
    var entries = new HashMap<Currency, RateTable.Entry>();
    rates.forEach(
        (currency, rate) -> entries.put(currency, new RateTable.Entry(rate, day, Ecb.NAME)));
    entries.put(Currencies.EUR, new RateTable.Entry(BigDecimal.ONE, day, Ecb.NAME));
    return new RateTable(Currencies.EUR, entries, day.atTime(PUBLISHED).toInstant(ZoneOffset.UTC));
  }
}
