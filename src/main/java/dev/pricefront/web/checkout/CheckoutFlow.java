package dev.pricefront.web.checkout;

import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.CheckoutForm;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.Quote;
import dev.pricefront.orders.services.OrderServices;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.http.RateLimit;
import dev.pricefront.web.http.SecurityPolicy;
import dev.pricefront.web.pages.NoticePages;
import dev.pricefront.web.publish.SiteSnapshot;
import dev.pricefront.web.publish.Visitor;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** What every form that can open a payment goes through. */
public record CheckoutFlow(
    NoticePages notices,
    SecurityPolicy security,
    RateLimit limit,
    OrderServices orders,
    Deployment deployment) {

  Consumer<HttpExchange> guarding(BiConsumer<HttpExchange, Map<String, String>> handler) {
    return exchange -> {
      var form = exchange.form();
      var language = Optional.ofNullable(form.get("lang"));
      if (security.isCrossSite(exchange)) {
        notices.error(exchange, 403, language, "cross_site");
      } else if (!limit.admits(exchange)) {
        notices.error(exchange, 429, language, "too_many");
      } else {
        handler.accept(exchange, form);
      }
    };
  }

  CheckoutErrorPages pages(
      HttpExchange exchange, Map<String, String> given, Optional<String> language) {
    var buyer =
        Buyer.of(given.getOrDefault("ref", ""), given.getOrDefault("email", ""))
            .orElseThrow(() -> new HttpError(400, "ref is too long."));
    return new CheckoutErrorPages(notices, exchange, language, buyer);
  }

  Visitor visitor(CheckoutErrorPages pages, SiteSnapshot snapshot) {
    return notices.visitors().resolve(pages.exchange(), snapshot, pages.language());
  }

  /** Stores the order and redirects to its payment page. Throws if either fails. */
  void send(
      CheckoutErrorPages pages,
      Visitor visitor,
      SiteSnapshot snapshot,
      CheckoutForm.Accepted cart,
      Optional<Quote> quote) {
    var shown = Order.Shown.of(cart, quote, visitor.country(), visitor.language());
    var url =
        orders
            .checkout()
            .open(shown, quote, cart.offer(), pages.buyer(), snapshot.products())
            .url();
    // A page of our own is named by its path, so that it works by whatever name the site was
    // reached.
    pages
        .exchange()
        .redirect(
            url.toString().startsWith(deployment.url() + "/") ? url.getRawPath() : url.toString());
  }
}
