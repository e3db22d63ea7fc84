package dev.pricefront.web.checkout;

import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.CheckoutForm;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.Quote;
import dev.pricefront.orders.checkout.CheckoutService;
import dev.pricefront.web.http.HttpError;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.pages.VisitorResolver;
import dev.pricefront.web.publish.SitePublisher;
import java.net.URI;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;

/** The first and the last step of every purchase, whether or not a quote comes between them. */
public record CheckoutFlow(
    SitePublisher publisher,
    VisitorResolver visitors,
    CheckoutService checkouts,
    URI site,
    Clock clock) {
  /** {@code fields}: a form or a query, which may name the buyer. */
  CheckoutRequest read(
      HttpExchange exchange, Map<String, String> fields, Optional<String> language) {
    var snapshot = publisher.live();
    var buyer =
        Buyer.read(fields, snapshot.website())
            .orElseThrow(() -> new HttpError(400, "ref is too long."));
    return new CheckoutRequest(
        exchange, snapshot, visitors.resolve(exchange, snapshot, language), buyer, clock.instant());
  }

  /** Stores the order and redirects to its payment page. Throws if either fails. */
  void sendToPay(CheckoutRequest request, CheckoutForm.Accepted accepted, Optional<Quote> quote) {
    var shown =
        Order.Shown.of(accepted.purchase(), quote, request.visitor().country(), request.language());
    var products = request.snapshot().products();
    redirect(
        request.exchange(),
        checkouts.open(shown, quote, accepted, request.buyer(), products).url());
  }

  /**
   * The same for a subscription from a signed page. It may also throw {@link
   * CheckoutService.Conflict}.
   */
  void sendSignedInToPay(CheckoutRequest request, CheckoutForm.Accepted accepted, URI cancelUrl) {
    var shown =
        Order.Shown.of(
            accepted.purchase(), Optional.empty(), request.visitor().country(), request.language());
    var returns = new Order.Returns(Optional.empty(), Optional.of(cancelUrl));
    var products = request.snapshot().products();
    redirect(
        request.exchange(),
        checkouts.openForSignedIn(shown, accepted, request.buyer(), returns, products).url());
  }

  /** A path alone works under any host name by which the buyer reached this site. */
  void redirect(HttpExchange exchange, URI url) {
    var isOurs = url.toString().startsWith(site + "/");
    exchange.redirect(isOurs ? url.toString().substring(site.toString().length()) : url.toString());
  }
}
