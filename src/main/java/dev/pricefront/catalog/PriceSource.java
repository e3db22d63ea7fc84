package dev.pricefront.catalog;

/** Where the true amounts come from. */
public interface PriceSource {
  /** Throws a {@link dev.pricefront.plumbing.Fault} that names each Price it cannot vouch for. */
  PriceList fetch(ProductDefinitions products);
}
