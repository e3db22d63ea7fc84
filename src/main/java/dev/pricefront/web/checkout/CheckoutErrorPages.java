package dev.pricefront.web.checkout;

import dev.pricefront.catalog.Offer;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.CheckoutForm;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.web.http.HttpExchange;
import dev.pricefront.web.pages.NoticePages;
import dev.pricefront.web.view.Notice;
import java.util.Map;
import java.util.Optional;

/** What a buyer is shown when a checkout cannot go on as they asked. */
record CheckoutErrorPages(
    NoticePages notices, HttpExchange exchange, Optional<String> language, Buyer buyer) {

  /** A cart that is still accepted here is one that the gateway failed. */
  void explain(CheckoutForm.Review review) {
    if (review instanceof CheckoutForm.Refused refused) {
      notices.error(exchange, 400, language, EnumNames.of(refused.flaw()));
    } else if (review instanceof CheckoutForm.Changed changed) {
      offer(
          409,
          "neutral",
          "changed." + EnumNames.of(changed.change()),
          "ui.continue",
          changed.offer(),
          changed.quantity());
    } else if (review instanceof CheckoutForm.Accepted failed) {
      offerRetry("error.gateway", failed);
    }
  }

  /** {@code error}: the copy that says whose fault it was. */
  void offerRetry(String error, CheckoutForm.Accepted cart) {
    offer(503, "bad", error, "ui.retry", cart.offer(), cart.quantity());
  }

  /** For when there is no quote to be had. */
  void offerOrdinaryPrice(CheckoutForm.Accepted cart) {
    offer(409, "neutral", "changed.no_quote", "ui.continue", cart.offer(), cart.quantity());
  }

  private void offer(
      int status, String tone, String name, String button, Offer offer, int quantity) {
    notices.send(
        exchange,
        status,
        language,
        wording ->
            NoticePages.withBackLink(Notice.of(tone, name, Map.of(), wording), buyer, wording)
                .offering(offer, quantity, buyer, wording.text(button), wording));
  }
}
