package dev.pricefront.orders;

import dev.pricefront.catalog.Offer;
import dev.pricefront.money.Money;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.Pricing;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.Locale;

/** A reviewed cart, ready for a gateway. The id makes repeated requests harmless. */
public record Purchase(
    String id, Offer offer, int quantity, Locale language, Pricing pricing, URI site) {

  public Money total() {
    return offer.total(quantity);
  }

  /** The pricing page as the buyer left it. */
  public String cancelUrl() {
    var query = new LinkedHashMap<String, String>();
    query.put("currency", total().code());
    if (offer.interval().recurs()) {
      query.put("interval", offer.interval().toString());
    }
    offer.plan().seats().ifPresent(seats -> query.put("quantity", Integer.toString(quantity)));
    return Urls.withQuery(site + "/" + language.toLanguageTag() + "/pricing", query);
  }
}
