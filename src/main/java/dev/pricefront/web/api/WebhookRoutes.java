package dev.pricefront.web.api;

import dev.pricefront.orders.events.WebhookInbox;
import dev.pricefront.orders.events.WebhookMonitor;
import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.web.http.BodyBuffer;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.Router;
import java.util.Map;
import java.util.function.Function;

/** {@code POST /webhooks/<gateway>}. It answers 2xx only once the event is on disk. */
public record WebhookRoutes(
    Gateways gateways, WebhookInbox inbox, Function<Gateway, WebhookMonitor> monitors) {

  public void addTo(Router routes) {
    routes.post("/webhooks/{gateway}", this::receive);
  }

  private void receive(HttpExchange exchange) {
    var gateway =
        exchange.pathPart("gateway").flatMap(gateways::find).orElseThrow(HttpError::notFound);
    var body = exchange.body(BodyBuffer.MAX_BYTES);
    var event = gateway.verify(exchange::header, body);
    if (event.isEmpty()) {
      monitors.apply(gateway).refuse(body);
      throw new HttpError(
          400,
          "The signature or the event is not valid. Check the webhook secret, and this server's clock.");
    }
    if (gateway.isOfOtherMode(body)) {
      // A test event does not prove that the live endpoint's secret is right, nor the reverse.
      inbox.addFound(gateway.name(), event.get());
    } else {
      monitors.apply(gateway).accept();
      inbox.receive(gateway.name(), event.get());
    }
    exchange.sendJson(200, Map.of("received", true), CachePolicy.NEVER);
  }
}
