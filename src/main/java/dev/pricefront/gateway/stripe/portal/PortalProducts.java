package dev.pricefront.gateway.stripe.portal;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.Purchase;
import dev.pricefront.catalog.Terms;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Plan;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The plans that the portal can switch to. It changes one line only, so a plan that comes with
 * usage or a required add-on is left out. It takes ten Products, and one Price for a Product and
 * term.
 */
public final class PortalProducts {
  private static final int MAX_PRODUCTS = 10;

  private final Map<String, Entry> byProduct = new LinkedHashMap<>();

  private record Entry(Plan.Seats seats, Map<Interval, String> prices) {}

  private PortalProducts() {}

  public static PortalProducts of(Catalog catalog) {
    var products = new PortalProducts();
    for (var offer : catalog.allOffers(Terms.plain(catalog.defaultCurrency()))) {
      var isOneLine = offer.smallest().lines().stream().filter(Purchase.Line::recurs).count() == 1;
      if (offer.interval().recurs() && isOneLine && !offer.plan().leadsToAPerson()) {
        products.add(offer);
      }
    }
    return products;
  }

  public boolean has(String priceId) {
    return byProduct.values().stream().anyMatch(entry -> entry.prices().containsValue(priceId));
  }

  /** Whether there is another Price or another number of seats to move to. */
  boolean offersAChoice() {
    return byProduct.values().stream().mapToInt(entry -> entry.prices().size()).sum() > 1
        || byProduct.values().stream().anyMatch(entry -> entry.seats().min() < entry.seats().max());
  }

  /** As {@code features[subscription_update][products]} takes them, in a fixed order. */
  List<Map<String, Object>> parameters() {
    var products = new ArrayList<Map<String, Object>>();
    byProduct.forEach(
        (id, entry) -> {
          var seats = entry.seats();
          Map<String, Object> quantity =
              seats.min() < seats.max()
                  ? Map.of("enabled", true, "minimum", seats.min(), "maximum", seats.max())
                  : Map.of("enabled", false);
          products.add(
              new TreeMap<>(
                  Map.of(
                      "product",
                      id,
                      "prices",
                      List.copyOf(entry.prices().values()),
                      "adjustable_quantity",
                      new TreeMap<>(quantity))));
        });
    return products;
  }

  /** A Product has one range of seats, so a second plan on it must have the same. */
  private void add(Offer offer) {
    var product = offer.price().product();
    var seats = offer.plan().quantities();
    if (byProduct.size() < MAX_PRODUCTS) {
      byProduct.putIfAbsent(product, new Entry(seats, new EnumMap<>(Interval.class)));
    }
    var entry = byProduct.get(product);
    if (entry != null && entry.seats().equals(seats)) {
      entry.prices().putIfAbsent(offer.interval(), offer.priceId());
    }
  }
}
