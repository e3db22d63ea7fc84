package dev.pricefront.web.checkout;

import dev.pricefront.catalog.Offer;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.Cart;
import dev.pricefront.plumbing.Words;
import dev.pricefront.web.http.Exchange;
import dev.pricefront.web.pages.Notices;
import dev.pricefront.web.view.Notice;
import java.util.Map;
import java.util.Optional;

/** What a buyer is shown when a checkout cannot go on as they asked. */
record CheckoutPages(Notices notices, Exchange exchange, Optional<String> language, Buyer buyer) {

  /** A cart that is still accepted here is one that the gateway failed. */
  void explain(Cart.Review review) {
    if (review instanceof Cart.Refused refused) {
      notices.error(exchange, 400, language, Words.of(refused.flaw()));
    } else if (review instanceof Cart.Changed changed) {
      offer(
          409,
          "neutral",
          "changed." + Words.of(changed.change()),
          "ui.continue",
          changed.offer(),
          changed.quantity());
    } else if (review instanceof Cart.Accepted failed) {
      offerRetry("error.gateway", failed);
    }
  }

  /** {@code error}: the copy that says whose fault it was. */
  void offerRetry(String error, Cart.Accepted cart) {
    offer(503, "bad", error, "ui.retry", cart.offer(), cart.quantity());
  }

  /** For when there is no quote to be had. */
  void offerOrdinaryPrice(Cart.Accepted cart) {
    offer(409, "neutral", "changed.no_quote", "ui.continue", cart.offer(), cart.quantity());
  }

  private void offer(
      int status, String tone, String name, String button, Offer offer, int quantity) {
    notices.send(
        exchange,
        status,
        language,
        wording ->
            Notices.withWayBack(Notice.of(tone, name, Map.of(), wording), buyer, wording)
                .offering(offer, quantity, buyer, wording.text(button), wording));
  }
}
