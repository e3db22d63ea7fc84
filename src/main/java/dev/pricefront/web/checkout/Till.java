package dev.pricefront.web.checkout;

import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.Cart;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.Quote;
import dev.pricefront.orders.services.Orders;
import dev.pricefront.web.http.Deployment;
import dev.pricefront.web.http.Exchange;
import dev.pricefront.web.http.RateLimit;
import dev.pricefront.web.http.Refusal;
import dev.pricefront.web.http.Security;
import dev.pricefront.web.pages.Notices;
import dev.pricefront.web.pages.Visitors;
import dev.pricefront.web.publish.Edition;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** What every form that can open a payment goes through. */
public record Till(
    Notices notices, Security security, RateLimit limit, Orders orders, Deployment deployment) {

  Consumer<Exchange> guarding(BiConsumer<Exchange, Map<String, String>> handler) {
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

  CheckoutPages pages(Exchange exchange, Map<String, String> given, Optional<String> language) {
    var buyer =
        Buyer.of(given.getOrDefault("ref", ""), given.getOrDefault("email", ""))
            .orElseThrow(() -> new Refusal(400, "ref is too long."));
    return new CheckoutPages(notices, exchange, language, buyer);
  }

  Visitors.Visitor visitor(CheckoutPages pages, Edition edition) {
    return notices
        .visitors()
        .of(pages.exchange(), edition)
        .speaking(pages.language().flatMap(edition.languages()::find));
  }

  /** Stores the order and redirects to its payment page. Throws if either fails. */
  void send(
      CheckoutPages pages,
      Visitors.Visitor visitor,
      Edition edition,
      Cart.Accepted cart,
      Optional<Quote> quote) {
    var shown = Order.Shown.of(cart, quote, visitor.visit().country(), visitor.language());
    var url =
        orders
            .checkout()
            .open(shown, quote, cart.offer(), pages.buyer(), edition.draft().offering())
            .url();
    // A page of our own is named by its path, so that it works by whatever name the site was
    // reached.
    pages
        .exchange()
        .redirect(
            url.toString().startsWith(deployment.url() + "/") ? url.getRawPath() : url.toString());
  }
}
