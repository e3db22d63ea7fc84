package dev.pricefront.site;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Currency;
import java.util.Map;

/**
 * One set of amounts as it stands in {@code pricing.yml}, such as {@code {EUR: 15, USD: 16}}: a
 * price, a part of a tier, an introductory price or a rate for usage.
 *
 * @param name a lookup key, and after it what tells the parts of one price apart
 * @param isRate whether it may be less than a minor unit
 * @param places where each currency is written, also one whose amount could not be read
 */
public record WrittenAmounts(
    String name,
    Place place,
    boolean isRate,
    Map<Currency, BigDecimal> values,
    Map<Currency, Place> places) {

  /** As a file or a report has it: 15.00, 2400, 0.00325. */
  public static String decimal(BigDecimal value, Currency currency) {
    var scale = Math.max(value.stripTrailingZeros().scale(), currency.getDefaultFractionDigits());
    return value.setScale(scale, RoundingMode.UNNECESSARY).toPlainString();
  }
}
