package dev.pricefront.web.checkout;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.CheckoutForm;
import dev.pricefront.plumbing.Urls;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.render.SiteSnapshot;
import dev.pricefront.web.render.Visitor;
import java.time.Instant;
import java.util.Locale;

/**
 * One request on the way to a payment: who sent it, and the version of the site that answers it.
 */
record CheckoutRequest(
    HttpExchange exchange, SiteSnapshot snapshot, Visitor visitor, Buyer buyer, Instant now) {
  Catalog catalog() {
    return snapshot.catalog();
  }

  /** With the buyer whom a token names, in place of any that the form does. */
  CheckoutRequest by(Buyer signedIn) {
    return new CheckoutRequest(exchange, snapshot, visitor, signedIn.with(buyer.campaign()), now);
  }

  Locale language() {
    return visitor.language();
  }

  /** Compares what the buyer saw with the prices that apply to them now. */
  CheckoutForm.Review review(CheckoutForm form) {
    return form.review(catalog(), visitor.provenCountry(), now);
  }

  /** Redirects to one of this site's pages, and carries the buyer's ref and address along. */
  void redirect(String path) {
    exchange.redirect(Urls.adding(path, buyer.parameters(snapshot.website().refName())));
  }
}
