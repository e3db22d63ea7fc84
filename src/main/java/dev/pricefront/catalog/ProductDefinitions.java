package dev.pricefront.catalog;

import dev.pricefront.site.Copy;
import dev.pricefront.site.Plan;
import dev.pricefront.site.Pricing;

/** The plans in {@code pricing.yml}, with their names from the site's copy. */
public record ProductDefinitions(Pricing pricing, Copy copy) {
  /** In the default language, as a gateway shows it on its payment page and receipts. */
  public String name(Plan plan) {
    return copy.find(pricing.language(), "plan." + plan.id() + ".name")
        .map(phrase -> phrase.text().replace("{site}", pricing.name()))
        .orElse(plan.id());
  }
}
