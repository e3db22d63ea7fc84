package dev.pricefront.orders;

import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.Offering;
import dev.pricefront.plumbing.Urls;
import java.net.URI;
import java.util.LinkedHashMap;

/** A stored order, and the rest that a gateway needs to open a payment page for it. */
public record Purchase(Order order, Offer offer, Offering offering, URI site) {

  /** The pricing page as the buyer left it. */
  public String cancelUrl() {
    var query = new LinkedHashMap<String, String>();
    query.put("currency", order.total().code());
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
