package dev.pricefront.web.checkout;

import dev.pricefront.catalog.Wording;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.OrderStatus;
import dev.pricefront.orders.checkout.QuoteService;
import dev.pricefront.orders.settlement.OrderReconciler;
import dev.pricefront.orders.spi.ConvertingGateway;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.site.Website;
import dev.pricefront.web.api.OrderLookup;
import dev.pricefront.web.http.CachePolicy;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.Router;
import dev.pricefront.web.security.RateLimit;
import dev.pricefront.web.security.SecurityPolicy;
import dev.pricefront.web.view.PaymentForm;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/** {@code /pay/<order>}: the one page on which a gateway's script may run. */
public record PayRoutes(
    CheckoutFlow flow,
    Supplier<Website> liveWebsite,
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
              QuoteRoutes.PATH + quote.id(),
              new Buyer(order.buyer().ref(), "", "").parameters(liveWebsite.get().refName())));
    } else {
      sendForm(exchange, gateway, order, exchange.base().to(done));
    }
  }

  private void sendForm(
      HttpExchange exchange, ConvertingGateway gateway, Order order, String doneUrl) {
    var form = gateway.form(order);
    var language = order.quote().map(quote -> quote.language().toLanguageTag());
    var request = flow.read(exchange, Map.of(), language);
    var planId = order.shown().plan();
    var plan = request.catalog().pricing().plan(planId);
    Function<Wording, PaymentForm> view =
        wording ->
            new PaymentForm(
                plan.map(wording::name).orElse(planId),
                wording.format().exact(order.total()),
                form.script().toString(),
                form.loader(),
                Json.write(form.options()),
                doneUrl);
    SecurityPolicy.allowScript(exchange, form.sources());
    exchange.send(
        200,
        request.snapshot().single("pay", request.visitor(), List.of(), view),
        CachePolicy.NEVER);
  }
}
