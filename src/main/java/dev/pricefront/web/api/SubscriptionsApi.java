package dev.pricefront.web.api;

import dev.pricefront.orders.Order;
import dev.pricefront.orders.OrderJson;
import dev.pricefront.orders.settlement.OrderBackfill;
import dev.pricefront.orders.store.OrderStore;
import dev.pricefront.orders.store.OrderStore.Filter;
import dev.pricefront.orders.store.SubscriptionStore;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.plumbing.Json;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.security.ApiKey;
import java.util.EnumMap;
import java.util.List;

/** {@code GET /api/subscriptions}: what one customer has now. */
public record SubscriptionsApi(
    OrderStore orders,
    SubscriptionStore subscriptions,
    OrderLookup lookup,
    OrderBackfill backfill,
    ApiKey apiKey) {
  private static final int PAGE = 100;
  private static final int MAX_READS = 3;

  public void addTo(Router routes) {
    routes.get("/api/subscriptions", apiKey.guarding(this::list));
  }

  private void list(HttpExchange exchange) {
    var filters = new EnumMap<Filter, String>(Filter.class);
    for (var filter : List.of(Filter.REF, Filter.CUSTOMER)) {
      exchange.query(EnumNames.of(filter)).ifPresent(value -> filters.put(filter, value));
    }
    // Otherwise a user with no id would be given everybody's access.
    if (filters.isEmpty()) {
      throw new HttpError(400, "Send ref or customer.");
    }
    filters.put(Filter.SUBSCRIBED, "%");
    exchange
        .parameter("starting_after", subscriptions::orderOf, "a subscription's id")
        .ifPresent(order -> filters.put(Filter.STARTING_AFTER, order));
    var found = orders.search(lookup.livemode(exchange), filters, PAGE + 1);
    var page = found.stream().limit(PAGE).toList();
    readAssumed(page);
    var json = Json.object().put("has_more", found.size() > PAGE);
    json.putArray("data")
        .addAll(
            subscriptions.of(page).stream()
                .map(entry -> OrderJson.of(entry.subscription(), entry.order()))
                .toList());
    exchange.sendJson(200, json, CachePolicy.NEVER);
  }

  /** Reads from Stripe now any of these subscriptions that the backfill has not reached yet. */
  private void readAssumed(List<Order> page) {
    subscriptions.of(page).stream()
        .filter(entry -> entry.subscription().isAssumed() && !entry.subscription().hasEnded())
        .limit(MAX_READS)
        .forEach(entry -> backfill.readNow(entry.order().id()));
  }
}
