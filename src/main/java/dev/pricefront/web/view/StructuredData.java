package dev.pricefront.web.view;

import dev.pricefront.catalog.Wording;
import dev.pricefront.plumbing.Json;
import dev.pricefront.site.Interval;
import dev.pricefront.site.TaxBehavior;
import gg.jte.Content;
import java.util.List;

/** The schema.org description of what a page offers. */
final class StructuredData {
  private StructuredData() {}

  static Content of(Wording wording, String url) {
    var product =
        Json.object()
            .put("@context", "https://schema.org")
            .put("@type", "Product")
            .put("name", wording.catalog().pricing().name());
    var offers = product.putArray("offers");
    for (var plan : wording.catalog().plans()) {
      for (var offer : wording.catalog().offers(plan, wording.terms())) {
        var node =
            offers
                .addObject()
                .put("@type", "Offer")
                .put("name", wording.name(plan))
                .put("url", url);
        var details = node.putObject("priceSpecification").put("@type", "UnitPriceSpecification");
        for (var priced : List.of(node, details)) {
          priced.put("price", offer.unit().decimal()).put("priceCurrency", offer.unit().code());
        }
        if (offer.interval().recurs()) {
          details.put("billingDuration", offer.interval() == Interval.YEAR ? "P1Y" : "P1M");
        }
        if (offer.tax() != TaxBehavior.UNSPECIFIED) {
          details.put("valueAddedTaxIncluded", offer.tax() == TaxBehavior.INCLUSIVE);
        }
      }
    }
    // With < escaped, no copy can close the script element.
    var json = Json.write(product).replace("<", "\\u003c");
    return new Markup("<script type=\"application/ld+json\">" + json + "</script>");
  }
}
