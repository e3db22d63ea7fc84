package dev.pricefront.editor.prices;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.editor.prices.PriceGrid.Cell;
import dev.pricefront.editor.prices.PriceGrid.Row;
import dev.pricefront.money.Currencies;
import dev.pricefront.plumbing.Json;
import dev.pricefront.rates.advice.PriceAdvisor;
import dev.pricefront.rates.model.RateTable;
import dev.pricefront.site.WrittenAmounts;
import dev.pricefront.site.files.SiteFiles;
import dev.pricefront.site.reader.PricingEditor;
import dev.pricefront.site.reader.PricingEditor.Located;
import dev.pricefront.site.yaml.YamlEditor;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes the grid from the amounts that the readers find, and the advisor's proposals. */
final class PriceGridBuilder {
  private final YamlEditor file;
  private final List<Located> prices;
  private final Currency home;
  private final Optional<PriceAdvisor> advisor;

  PriceGridBuilder(String text, Optional<RateTable> rates) {
    var read = PricingEditor.of(text);
    this.file = YamlEditor.of(SiteFiles.PRICING, text);
    this.prices =
        read.amounts().stream().filter(price -> PriceKey.parse(price.key()).isPresent()).toList();
    this.home = read.pricing().currencies().fallback();
    this.advisor = rates.map(table -> PriceAdvisor.of(table, read.pricing()));
  }

  PriceGrid build() {
    var offered = new LinkedHashSet<Currency>();
    // Skips the placeholder that stands in for a default currency that could not be read.
    Currencies.find(home.getCurrencyCode()).ifPresent(offered::add);
    prices.forEach(price -> offered.addAll(price.written().places().keySet()));
    var addable =
        advisor.map(known -> known.table().currencies()).orElse(List.of()).stream()
            .filter(currency -> !offered.contains(currency) && hasProposal(currency))
            .toList();
    var all = Stream.concat(offered.stream(), addable.stream()).toList();
    var decimals = new LinkedHashMap<String, Integer>();
    all.forEach(c -> decimals.put(c.getCurrencyCode(), c.getDefaultFractionDigits()));
    return new PriceGrid(
        offered.stream().map(Currency::getCurrencyCode).toList(),
        decimals,
        addable.stream().map(Currency::getCurrencyCode).toList(),
        rows(all));
  }

  private List<Row> rows(List<Currency> currencies) {
    var keys = prices.stream().map(price -> PriceKey.parse(price.key()).orElseThrow()).toList();
    var labels = new RowLabels(file, keys);
    var rows = new ArrayList<Row>();
    for (var i = 0; i < prices.size(); i++) {
      var price = prices.get(i);
      var key = keys.get(i);
      rows.add(
          new Row(
              key.product(),
              labels.of(key),
              price.key(),
              price.isMapping() ? cells(price, currencies) : Map.of()));
    }
    return rows;
  }

  private Map<String, Cell> cells(Located price, List<Currency> currencies) {
    var cells = new LinkedHashMap<String, Cell>();
    for (var currency : currencies) {
      cells.put(
          currency.getCurrencyCode(),
          new Cell(
              price.keyOf(currency),
              amount(price, currency).map(value -> plain(value, currency)).orElse(""),
              proposal(price.written(), currency).map(value -> plain(value, currency)).orElse("")));
    }
    return cells;
  }

  /** A number that the readers refuse, such as one with too many decimals, is still shown. */
  private Optional<BigDecimal> amount(Located price, Currency currency) {
    var amount = price.written().values().get(currency);
    if (amount != null || !price.keys().containsKey(currency)) {
      return Optional.ofNullable(amount);
    }
    return file.get(price.keyOf(currency))
        .flatMap(Json::parse)
        .filter(JsonNode::isNumber)
        .map(JsonNode::decimalValue);
  }

  /**
   * Whether any price has a proposal in this currency. Zero does not count, as it needs no rate.
   */
  private boolean hasProposal(Currency currency) {
    return prices.stream()
        .flatMap(price -> proposal(price.written(), currency).stream())
        .anyMatch(amount -> amount.signum() != 0);
  }

  private Optional<BigDecimal> proposal(WrittenAmounts written, Currency currency) {
    return currency.equals(home) || !written.values().containsKey(home)
        ? Optional.empty()
        : advisor.flatMap(known -> known.suggest(written, home, currency));
  }

  /** As the file would have it: 15, 12.50, 0.00325. */
  private static String plain(BigDecimal value, Currency currency) {
    var number = value.stripTrailingZeros();
    return number.scale() <= 0 ? number.toPlainString() : WrittenAmounts.decimal(number, currency);
  }
}
