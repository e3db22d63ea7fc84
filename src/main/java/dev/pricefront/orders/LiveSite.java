package dev.pricefront.orders;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.ProductDefinitions;
import dev.pricefront.site.Pricing;
import java.net.URI;
import java.util.function.Supplier;

/** The published site, as orders need it. What it sells changes while the program runs. */
public record LiveSite(
    URI url,
    Supplier<Catalog> catalog,
    Supplier<ProductDefinitions> products,
    Runnable refreshPrices) {
  /** The pricing file that is live now. */
  public Pricing pricing() {
    return catalog.get().pricing();
  }
}
