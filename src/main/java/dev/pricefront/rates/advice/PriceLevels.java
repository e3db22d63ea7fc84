package dev.pricefront.rates.advice;

import dev.pricefront.money.Country;
import dev.pricefront.money.CountryNames;
import dev.pricefront.rates.imports.CsvFile;
import dev.pricefront.rates.model.RateTable;
import dev.pricefront.site.Place;
import dev.pricefront.site.SiteException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Currency;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The World Bank's price level ratio of each country (the US is 1), in its latest year. */
public final class PriceLevels {
  private static final BigDecimal HIGHEST = BigDecimal.valueOf(10);

  private final Map<Country, BigDecimal> byCountry;

  private PriceLevels(Map<Country, BigDecimal> byCountry) {
    this.byCountry = byCountry;
  }

  /**
   * Takes a row for each country and year, or the World Bank's own form with a column for each
   * year.
   */
  public static PriceLevels read(Path file) {
    var csv = CsvFile.parse(file.toFile().getName(), CsvFile.text(file), "country code");
    var header = csv.header();
    var columns =
        IntStream.range(0, header.size())
            .filter(i -> header.get(i).matches("value|\\d{4}( \\[yr\\d{4}])?"))
            .boxed()
            .toList();
    var style = csv.numberStyle(columns);
    var years = new HashMap<Country, TreeMap<String, BigDecimal>>();
    for (var line : csv.lines()) {
      var named = CountryNames.find(line.cell(header.indexOf("country code"))).orElse(Set.of());
      // Rows for regions, totals and notes name no one country.
      if (named.size() != 1) {
        continue;
      }
      var country = named.iterator().next();
      for (var column : columns) {
        var year = header.contains("year") ? line.cell(header.indexOf("year")) : header.get(column);
        csv.number(line, column, style)
            .ifPresent(
                level -> years.computeIfAbsent(country, c -> new TreeMap<>()).put(year, level));
      }
    }
    var latest = new HashMap<Country, BigDecimal>();
    years.forEach((country, levels) -> latest.put(country, levels.lastEntry().getValue()));
    if (latest.isEmpty()) {
      throw new SiteException(
          Place.of(csv.name()),
          "No row has both a country code, such as DEU, and a number under \"Value\" or a year.");
    }
    if (latest.values().stream().anyMatch(level -> level.compareTo(HIGHEST) > 0)) {
      throw new SiteException(
          Place.of(csv.name()),
          "These are not price levels. Use the World Bank's indicator PA.NUS.PPPC.RF, in which the US is 1.");
    }
    return new PriceLevels(latest);
  }

  /**
   * The level of the currency's home country. For one such as the euro, the mean of its countries.
   */
  Optional<BigDecimal> of(Currency currency) {
    var home = Country.find(currency.getCurrencyCode().substring(0, 2));
    var countries =
        home.map(Stream::of)
            .orElseGet(
                () ->
                    Country.all().stream().filter(c -> c.currency().equals(Optional.of(currency))));
    var levels = countries.map(byCountry::get).filter(Objects::nonNull).toList();
    return levels.isEmpty() ? Optional.empty() : Optional.of(RateTable.mean(levels));
  }
}
