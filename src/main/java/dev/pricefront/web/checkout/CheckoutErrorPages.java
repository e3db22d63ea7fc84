package dev.pricefront.web.checkout;

import dev.pricefront.orders.CheckoutForm;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.web.pages.NoticePages;
import dev.pricefront.web.view.Notice;
import java.util.Map;
import java.util.Optional;

/** What a buyer is shown when a checkout cannot go on as they asked. */
public record CheckoutErrorPages(NoticePages notices) {
  /** For a form that is wrong, or whose price has changed. */
  void explain(CheckoutRequest request, CheckoutForm.Review review) {
    if (review instanceof CheckoutForm.Changed changed) {
      offerInstead(request, EnumNames.of(changed.change()), changed.current());
    } else if (review instanceof CheckoutForm.Refused refused) {
      refuse(request, refused.flaw());
    }
  }

  void refuse(CheckoutRequest request, CheckoutForm.Flaw flaw) {
    notices.error(request.exchange(), 400, language(request), EnumNames.of(flaw));
  }

  /** {@code culprit}: "gateway" or "server". */
  void offerRetry(CheckoutRequest request, String culprit, CheckoutForm.Accepted accepted) {
    offer(request, 503, "bad", "error." + culprit, "ui.retry", accepted);
  }

  /** For when no quote can be made. */
  void offerOrdinaryPrice(CheckoutRequest request, CheckoutForm.Accepted accepted) {
    offerInstead(request, "no_quote", accepted);
  }

  private void offerInstead(
      CheckoutRequest request, String reason, CheckoutForm.Accepted accepted) {
    offer(request, 409, "neutral", "changed." + reason, "ui.continue", accepted);
  }

  private void offer(
      CheckoutRequest request,
      int status,
      String tone,
      String name,
      String button,
      CheckoutForm.Accepted accepted) {
    var buyer = request.buyer();
    notices.send(
        request.exchange(),
        status,
        language(request),
        wording ->
            notices
                .withBackLink(Notice.of(tone, name, Map.of(), wording), buyer, wording)
                .offering(accepted, buyer, wording.text(button), wording));
  }

  private static Optional<String> language(CheckoutRequest request) {
    return Optional.of(request.language().toLanguageTag());
  }
}
