package dev.pricefront.orders;

import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.Offering;
import dev.pricefront.plumbing.Urls;
import java.net.URI;
import java.util.LinkedHashMap;

/** A stored order, and the rest that a gateway needs to open a payment page for it. */
public record Purchase(Order order, Offer offer, Offering offering, URI site) {

  public String description() {
    var quantity = order.shown().quantity();
    return (quantity > 1 ? quantity + " × " : "") + offering.name(offer.plan());
  }

  public String returnUrl() {
    return site + "/welcome?order=" + order.id();
  }

  /** Where this site shows the form of a gateway that has no page of its own. */
  public URI formUrl() {
    return URI.create(site + "/pay/" + order.id());
  }

  /** The pricing page as the buyer left it. */
  public String cancelUrl() {
    var query = new LinkedHashMap<String, String>();
    query.put("currency", offer.unit().code());
    if (offer.interval().recurs()) {
      query.put("interval", offer.interval().toString());
    }
    offer
        .plan()
        .seats()
        .ifPresent(seats -> query.put("quantity", Integer.toString(order.shown().quantity())));
    query.putAll(order.buyer().parameters());
    return Urls.withQuery(
        site + "/" + order.shown().language().toLanguageTag() + "/pricing", query);
  }
}
