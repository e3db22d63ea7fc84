package dev.pricefront.web.render;

import dev.pricefront.catalog.ProductDefinitions;
import dev.pricefront.site.Copy;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.files.SiteFiles;
import dev.pricefront.web.templates.Templates;

/** A site's files, read and compiled, but not yet joined with prices. */
public record CompiledSite(
    SiteFiles files, Pricing pricing, Copy copy, Templates templates, StaticAssets assets) {
  public ProductDefinitions products() {
    return new ProductDefinitions(pricing, copy);
  }
}
