package dev.pricefront.web.api;

import dev.pricefront.orders.OrderDetails;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.orders.store.OrderStore;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import java.util.Optional;

/** Finds the order, and the mode, that a request names. */
public final class OrderLookup {
  private final OrderStore orders;
  private final Gateways gateways;

  public OrderLookup(OrderStore orders, Gateways gateways) {
    this.orders = orders;
    this.gateways = gateways;
  }

  /** The order whose id is in the path, of either mode. Throws a 404 if there is none. */
  public OrderDetails order(HttpExchange exchange) {
    return exchange
        .pathPart("id")
        .filter(id -> id.matches("\\w+"))
        .flatMap(orders::details)
        .orElseThrow(() -> new HttpError(404, "There is no such order."));
  }

  /** As at Stripe, a test order's id finds nothing on a live site unless its mode is asked for. */
  OrderDetails orderInMode(HttpExchange exchange) {
    var details = order(exchange);
    var order = details.order();
    var current = exchange.query("livemode").isEmpty() && gateways.canReach(order);
    if (order.livemode() != livemode(exchange) && !current) {
      throw new HttpError(
          404,
          "That order is of the other mode. It can be read with ?livemode="
              + order.livemode()
              + ", and refunded only while the site has that mode's keys.");
    }
    return details;
  }

  /** The site's own mode, unless the request names the other. */
  boolean livemode(HttpExchange exchange) {
    return exchange
        .parameter("livemode", OrderLookup::flag, "true or false")
        .orElseGet(gateways::isLive);
  }

  static Optional<Boolean> flag(String text) {
    return text.matches("(?i)true|false") ? Optional.of(Boolean.valueOf(text)) : Optional.empty();
  }
}
