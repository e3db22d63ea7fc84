package dev.pricefront.gateway.stripe.importing;

import dev.pricefront.catalog.ListedPrice;
import java.util.Currency;
import java.util.Map;

/**
 * The Price that the file names for one term.
 *
 * @param merged its amounts, and those of its twins in other currencies
 */
record ChosenPrice(PriceCandidate chosen, Map<Currency, ListedPrice.Option> merged) {
  /** Whether one Price made by {@code apply} would have more currencies than the chosen one. */
  boolean hasProposal() {
    return merged.size() > chosen.listed().options().size();
  }

  String proposal() {
    return AmountsText.of(merged.values().stream().map(ListedPrice.Option::tariff).toList());
  }
}
