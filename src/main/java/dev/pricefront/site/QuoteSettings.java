package dev.pricefront.site;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Currency;
import java.util.Map;

/**
 * The {@code quotes} and {@code gateways} sections of {@code pricing.yml}: ways to pay for a
 * one-time plan beside its Price.
 *
 * @param currencies those that the Price lacks and that may be charged converted, with where each
 *     is written
 * @param markup a percentage on the market rate
 * @param gateways in the order in which they are offered
 */
public record QuoteSettings(
    Map<Currency, Place> currencies,
    BigDecimal markup,
    Duration hold,
    Duration maxRateAge,
    Map<String, Map<Currency, Place>> gateways) {

  public boolean isOff() {
    return currencies.isEmpty() && gateways.isEmpty();
  }
}
