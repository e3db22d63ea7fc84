package dev.pricefront.web.api;

import dev.pricefront.money.Currencies;
import dev.pricefront.orders.OrderJson;
import dev.pricefront.orders.OrderStatus;
import dev.pricefront.orders.Reversal;
import dev.pricefront.orders.settlement.RefundRequest;
import dev.pricefront.orders.settlement.RefundService;
import dev.pricefront.orders.store.OrderStore;
import dev.pricefront.orders.store.OrderStore.Filter;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.plumbing.Json;
import dev.pricefront.web.http.ApiFields;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.RequestHead;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.security.ApiKey;
import java.math.BigDecimal;
import java.time.ZoneOffset;
import java.util.EnumMap;
import java.util.List;
import java.util.Optional;

/** {@code /api/orders}, for the seller's own backend. */
public record OrdersApi(
    OrderStore orders, OrderLookup lookup, RefundService refunds, ApiKey apiKey) {
  public static final String AMOUNT = "\\d{1,15}(\\.\\d{1,8})?";

  public void addTo(Router routes) {
    routes.get("/api/orders", apiKey.guarding(this::list));
    routes.get(
        "/api/orders/{id}",
        apiKey.guarding(
            e -> e.sendJson(200, OrderJson.of(lookup.orderInMode(e)), CachePolicy.NEVER)));
    routes.post("/api/orders/{id}/refunds", apiKey.guarding(this::refund));
  }

  private void list(HttpExchange exchange) {
    var filters = new EnumMap<Filter, String>(Filter.class);
    for (var filter :
        List.of(Filter.PLAN, Filter.REF, Filter.EMAIL, Filter.CUSTOMER, Filter.STARTING_AFTER)) {
      exchange.query(EnumNames.of(filter)).ifPresent(value -> filters.put(filter, value));
    }
    exchange
        .parameter(
            "status",
            word -> EnumNames.find(OrderStatus.class, word),
            "one of " + String.join(", ", EnumNames.all(OrderStatus.class)))
        .ifPresent(status -> filters.put(Filter.STATUS, status.toString()));
    exchange
        .parameter("currency", Currencies::find, "a currency code")
        .ifPresent(c -> filters.put(Filter.CURRENCY, c.getCurrencyCode()));
    for (var filter : List.of(Filter.CREATED_FROM, Filter.CREATED_BEFORE)) {
      exchange
          .parameter(EnumNames.of(filter), RequestHead::date, "a date such as 2024-01-31")
          .ifPresent(
              day ->
                  filters.put(
                      filter,
                      Long.toString(day.atStartOfDay(ZoneOffset.UTC).toInstant().toEpochMilli())));
    }
    int limit =
        exchange
            .parameter(
                "limit",
                text ->
                    Optional.of(text).filter(n -> n.matches("[1-9]\\d?|100")).map(Integer::valueOf),
                "from 1 to 100")
            .orElse(50);
    var found = orders.search(lookup.livemode(exchange), filters, limit + 1);
    var json = Json.object().put("has_more", found.size() > limit);
    json.putArray("data").addAll(found.stream().limit(limit).map(OrderJson::of).toList());
    exchange.sendJson(200, json, CachePolicy.NEVER);
  }

  private void refund(HttpExchange exchange) {
    if (!exchange.rawQuery().matches("(livemode=\\w+)?")) {
      throw new HttpError(400, "A refund takes no query string. Send its fields in the body.");
    }
    var order = lookup.orderInMode(exchange).order();
    var fields = ApiFields.of(exchange, "amount", "currency", "payment");
    var key =
        exchange
            .header("Idempotency-Key")
            .filter(text -> text.matches(".{1,255}"))
            .orElseThrow(
                () ->
                    new HttpError(
                        400,
                        "Send an Idempotency-Key header of up to 255 characters, so that a retry cannot refund twice."));
    fields.matching(
        "currency",
        "(?i)" + order.total().code(),
        order.total().code() + ", which the buyer paid in");
    var amount = fields.matching("amount", AMOUNT, "a decimal such as 12.50").map(BigDecimal::new);
    try {
      var refund =
          refunds.refund(new RefundRequest(order.id(), key, amount, fields.text("payment")));
      if (refund.state() == Reversal.State.FAILED) {
        throw new HttpError(
            422, "The refund with this key has failed. Use a new key to try again.");
      }
      exchange.sendJson(
          refund.gatewayId().isEmpty() ? 202 : 201, OrderJson.of(refund), CachePolicy.NEVER);
    } catch (RefundService.Denied e) {
      throw new HttpError(422, e.getMessage());
    }
  }
}
