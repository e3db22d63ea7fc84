package dev.pricefront.catalog.feed;

import dev.pricefront.catalog.PriceList;
import dev.pricefront.catalog.ProductDefinitions;

/** Where the true amounts come from. */
public interface PriceSource {
  /**
   * Throws an {@link dev.pricefront.plumbing.OperatorException} that names each Price that is
   * missing or cannot be sold.
   */
  PriceList fetch(ProductDefinitions products);
}
