package dev.pricefront.catalog;

import java.util.Currency;

/**
 * What decides one visitor's prices.
 *
 * @param discount a percentage; 0 for none
 */
public record Terms(Currency currency, int discount) {
  public static Terms plain(Currency currency) {
    return new Terms(currency, 0);
  }
}
