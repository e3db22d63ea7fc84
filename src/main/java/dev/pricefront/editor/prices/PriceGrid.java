package dev.pricefront.editor.prices;

import dev.pricefront.rates.model.RateTable;
import dev.pricefront.site.yaml.YamlEditor;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Every amount of {@code pricing.yml}, with the key at which {@link YamlEditor} changes it.
 *
 * @param currencies the default one, and then each that any price has
 * @param decimals of those and the addable ones
 * @param addable other currencies, for which there are proposals
 */
public record PriceGrid(
    List<String> currencies, Map<String, Integer> decimals, List<String> addable, List<Row> rows) {
  /**
   * One set of amounts: a price, a part of a tier, an introductory price or a rate for usage.
   *
   * @param product the id of its plan or add-on
   * @param cells by currency code
   */
  public record Row(String product, String label, String key, Map<String, Cell> cells) {}

  /**
   * One amount.
   *
   * @param amount a plain decimal, or empty if it is missing or is no number
   * @param proposal what {@code suggest} makes of the default currency's amount, or empty
   */
  public record Cell(String key, String amount, String proposal) {}

  /** Throws only if the text is not YAML, so that a draft with errors has a grid too. */
  public static PriceGrid of(String pricingText, Optional<RateTable> rates) {
    return new PriceGridBuilder(pricingText, rates).build();
  }

  /** Whether this is the key of one amount, or of a whole sale. */
  public static boolean isPriceKey(String key) {
    return PriceKey.isOfAmount(key) || PriceKey.isOfSale(key);
  }
}
