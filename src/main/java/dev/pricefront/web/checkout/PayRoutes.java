package dev.pricefront.web.checkout;

import dev.pricefront.catalog.Wording;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.Status;
import dev.pricefront.orders.services.Orders;
import dev.pricefront.orders.spi.Converting;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.web.api.OrdersApi;
import dev.pricefront.web.http.Caching;
import dev.pricefront.web.http.Exchange;
import dev.pricefront.web.http.RateLimit;
import dev.pricefront.web.http.Refusal;
import dev.pricefront.web.http.Routes;
import dev.pricefront.web.http.Security;
import dev.pricefront.web.pages.Notices;
import dev.pricefront.web.view.PaymentForm;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** {@code /pay/<order>}: the one page on which a gateway's script may run. */
public record PayRoutes(Notices notices, RateLimit limit, Orders orders) {
  public void addTo(Routes routes) {
    routes.get("/pay/{id}", this::show);
  }

  private void show(Exchange exchange) {
    limit.enforce(exchange);
    var stored = OrdersApi.file(exchange, orders).order();
    if (!(orders.gateways().find(stored.gateway()).orElse(null) instanceof Converting gateway)
        || stored.reference().isEmpty()) {
      throw Refusal.notFound();
    }
    var order = orders.recorder().settle(stored.id()).order();
    var quote = order.quote().orElseThrow();
    var done = Urls.withQuery("/welcome", Map.of("order", order.id()));
    if (order.status() != Status.OPEN && order.status() != Status.FAILED) {
      exchange.redirect(done);
    } else if (orders.quotes().hasExpired(quote)) {
      gateway.withdrawRate(order);
      exchange.redirect(
          Urls.withQuery(
              "/quote/" + quote.id(), new Buyer(order.buyer().ref(), "", "").parameters()));
    } else {
      var form = gateway.form(order);
      var edition = notices.publisher().live();
      var visitor =
          notices
              .visitors()
              .of(exchange, edition)
              .speaking(edition.languages().find(quote.language().toLanguageTag()));
      Function<Wording, Object> view =
          wording ->
              new PaymentForm(
                  wording
                      .catalog()
                      .pricing()
                      .plan(order.shown().plan())
                      .map(wording::name)
                      .orElse(order.shown().plan()),
                  wording.format().exact(order.total()),
                  form.script().toString(),
                  form.loader(),
                  Json.write(form.options()),
                  done);
      Security.allowScript(exchange, form.sources());
      exchange.send(
          200,
          edition.single(
              "pay", notices.visitors().viewpoint(visitor, edition.catalog()), List.of(), view),
          Caching.NEVER);
    }
  }
}
