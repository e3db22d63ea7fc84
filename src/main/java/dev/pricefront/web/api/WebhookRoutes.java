package dev.pricefront.web.api;

import dev.pricefront.orders.services.Orders;
import dev.pricefront.web.http.Caching;
import dev.pricefront.web.http.Exchange;
import dev.pricefront.web.http.Refusal;
import dev.pricefront.web.http.Routes;
import dev.pricefront.web.http.Uploads;
import java.util.Map;

/** {@code POST /webhooks/<gateway>}. It answers 2xx only once the event is on disk. */
public record WebhookRoutes(Orders orders) {

  public void addTo(Routes routes) {
    routes.post("/webhooks/{gateway}", this::receive);
  }

  private void receive(Exchange exchange) {
    var gateway =
        exchange
            .pathPart("gateway")
            .flatMap(orders.gateways()::find)
            .orElseThrow(Refusal::notFound);
    var body = exchange.body(Uploads.MAX_BYTES);
    var signal = gateway.verify(exchange::header, body);
    if (signal.isEmpty()) {
      orders.webhooks(gateway).refuse(body);
      throw new Refusal(
          400,
          "The signature or the event is not valid. Check the webhook secret, and this server's clock.");
    }
    orders.webhooks(gateway).accept();
    orders.inbox().receive(gateway.name(), signal.get());
    exchange.sendJson(200, Map.of("received", true), Caching.NEVER);
  }
}
