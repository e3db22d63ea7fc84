package dev.pricefront.web.api;

import dev.pricefront.orders.services.OrderServices;
import dev.pricefront.web.http.BodyBuffer;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.Router;
import java.util.Map;

/** {@code POST /webhooks/<gateway>}. It answers 2xx only once the event is on disk. */
public record WebhookRoutes(OrderServices orders) {

  public void addTo(Router routes) {
    routes.post("/webhooks/{gateway}", this::receive);
  }

  private void receive(HttpExchange exchange) {
    var gateway =
        exchange
            .pathPart("gateway")
            .flatMap(orders.gateways()::find)
            .orElseThrow(HttpError::notFound);
    var body = exchange.body(BodyBuffer.MAX_BYTES);
    var event = gateway.verify(exchange::header, body);
    if (event.isEmpty()) {
      orders.webhooks(gateway).refuse(body);
      throw new HttpError(
          400,
          "The signature or the event is not valid. Check the webhook secret, and this server's clock.");
    }
    if (gateway.isOfOtherMode(body)) {
      // It says nothing of whether this mode's webhooks arrive.
      orders.inbox().addFound(gateway.name(), event.get());
    } else {
      orders.webhooks(gateway).accept();
      orders.inbox().receive(gateway.name(), event.get());
    }
    exchange.sendJson(200, Map.of("received", true), CachePolicy.NEVER);
  }
}
