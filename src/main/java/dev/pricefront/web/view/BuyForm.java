package dev.pricefront.web.view;

import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.Purchase;
import dev.pricefront.catalog.Wording;
import dev.pricefront.orders.CheckoutForm;
import gg.jte.Content;
import java.util.Map;
import java.util.Optional;

/**
 * What a form that posts to {@code /checkout} holds.
 *
 * @param fields the hidden inputs, which say what the page showed
 * @param trial such as "14 days free"; empty with no trial
 * @param alternative a second button, whose code goes in the field {@code pay_in} and leads to a
 *     quote
 * @param options where present, it takes the place of {@code seats}
 */
public record BuyForm(
    Content fields,
    String label,
    String trial,
    Optional<Seats> seats,
    Optional<Link> alternative,
    Optional<Options> options) {

  /**
   * {@code url}: the page to ask for a new total, by adding {@code quantity}. {@code interval}: the
   * interval that this page shows.
   */
  public record Seats(int min, int max, int count, String total, String url, String interval) {}

  /** The fields of a form in which nothing can be changed. {@code extra}: more of them. */
  static Markup fixedFields(
      CheckoutForm.Accepted cart, Map<String, String> extra, Wording wording) {
    var fields = offerFields(cart.offer(), wording);
    fields.putAll(extra);
    fields.putAll(CheckoutForm.choiceFields(cart));
    return Markup.hiddenFields(fields);
  }

  static Map<String, String> offerFields(Offer offer, Wording wording) {
    var fields = CheckoutForm.shownFields(offer);
    fields.put("lang", wording.language().toLanguageTag());
    return fields;
  }

  /** Checkout asks for a card whenever something is due at once. */
  static String trialText(Purchase purchase, Wording wording) {
    var offer = purchase.offer();
    if (offer.trialDays() == 0) {
      return "";
    }
    var free = wording.counted("ui.trial", offer.trialDays(), Map.of());
    var needsCard = offer.plan().trialCard() || purchase.oneTime().minor() > 0;
    return needsCard ? free : free + " · " + wording.text("ui.no_card");
  }

  static String total(Purchase purchase, Wording wording) {
    var words = new PriceWords(wording);
    var price = wording.price(purchase.total());
    var key = "ui.total." + purchase.offer().interval();
    if (!purchase.isTemporary()
        && wording.copy().find(wording.language(), key, purchase.quantity()).isPresent()) {
      return wording.counted(key, purchase.quantity(), Map.of("price", price));
    }
    var charge =
        purchase.isTemporary()
            ? words.untilItEnds(purchase, price, wording.price(purchase.renewal()))
            : words.every(purchase.offer().interval(), price);
    return wording.counted("ui.total.once", purchase.quantity(), Map.of("price", charge));
  }
}
