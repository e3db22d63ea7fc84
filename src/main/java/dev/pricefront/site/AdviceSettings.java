package dev.pricefront.site;

import java.math.BigDecimal;
import java.util.Currency;
import java.util.Map;
import java.util.Set;

/**
 * The {@code suggest} section of {@code pricing.yml}.
 *
 * @param floor the least share of the converted price that purchasing power may leave, in percent
 * @param ceiling the greatest such share, in percent
 * @param fixed currencies that are priced by hand: neither suggested nor flagged
 */
public record AdviceSettings(
    BigDecimal markup,
    int floor,
    int ceiling,
    int drift,
    Set<Currency> fixed,
    Map<Currency, Rounding> rounding) {

  /** Rounds to a multiple of {@code step} and subtracts {@code minus}: 100 and 1 give 1,199. */
  public record Rounding(BigDecimal step, BigDecimal minus) {}
}
