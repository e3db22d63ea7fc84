package dev.pricefront.catalog;

import java.util.Currency;
import java.util.Set;

/**
 * What decides one visitor's prices.
 *
 * @param discount their country's percentage off; 0 for none
 * @param sales the ids of the sales that are running and open to them
 */
public record Terms(Currency currency, int discount, Set<String> sales, Eligibility eligibility) {
  public Terms(Currency currency, int discount, Set<String> sales) {
    this(currency, discount, sales, Eligibility.NEWCOMER);
  }

  public Terms(Currency currency, int discount) {
    this(currency, discount, Set.of());
  }

  public static Terms plain(Currency currency) {
    return new Terms(currency, 0);
  }

  public Terms withSales(Set<String> running) {
    return new Terms(currency, discount, running, eligibility);
  }

  public Terms withEligibility(Eligibility known) {
    return new Terms(currency, discount, sales, known);
  }
}
