package dev.pricefront.web.checkout;

import dev.pricefront.catalog.Wording;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.OrderStatus;
import dev.pricefront.orders.checkout.QuoteService;
import dev.pricefront.orders.settlement.OrderReconciler;
import dev.pricefront.orders.spi.ConvertingGateway;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.web.api.OrderLookup;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.RateLimit;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.http.SecurityPolicy;
import dev.pricefront.web.pages.NoticePages;
import dev.pricefront.web.view.PaymentForm;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** {@code /pay/<order>}: the one page on which a gateway's script may run. */
public record PayRoutes(
    NoticePages notices,
    RateLimit limit,
    OrderLookup lookup,
    Gateways gateways,
    OrderReconciler reconciler,
    QuoteService quotes) {
  public void addTo(Router routes) {
    routes.get("/pay/{id}", this::show);
  }

  private void show(HttpExchange exchange) {
    limit.enforce(exchange);
    var stored = lookup.order(exchange).order();
    if (!(gateways.find(stored.gateway()).orElse(null) instanceof ConvertingGateway gateway)
        || stored.reference().isEmpty()) {
      throw HttpError.notFound();
    }
    var order = reconciler.reconcile(stored.id()).order();
    var quote = order.quote().orElseThrow();
    var done = Urls.withQuery("/welcome", Map.of("order", order.id()));
    if (order.status() != OrderStatus.OPEN && order.status() != OrderStatus.FAILED) {
      exchange.redirect(done);
    } else if (quotes.hasExpired(quote)) {
      gateway.withdrawRate(order);
      exchange.redirect(
          Urls.withQuery(
              "/quote/" + quote.id(), new Buyer(order.buyer().ref(), "", "").parameters()));
    } else {
      var form = gateway.form(order);
      var snapshot = notices.publisher().live();
      var visitor =
          notices
              .visitors()
              .resolve(exchange, snapshot, Optional.of(quote.language().toLanguageTag()));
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
      SecurityPolicy.allowScript(exchange, form.sources());
      exchange.send(200, snapshot.single("pay", visitor, List.of(), view), CachePolicy.NEVER);
    }
  }
}
