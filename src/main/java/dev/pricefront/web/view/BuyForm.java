package dev.pricefront.web.view;

import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.Wording;
import gg.jte.Content;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * What a form that posts to {@code /checkout} holds.
 *
 * @param fields the hidden inputs, which say what the page showed
 * @param trial such as "14 days free"; empty with no trial
 * @param alternative a second button, whose code goes in the field {@code pay_in} and leads to a
 *     quote
 */
public record BuyForm(
    Content fields, String label, String trial, Optional<Seats> seats, Optional<Link> alternative) {

  /**
   * {@code url}: the page to ask for a new total, by adding {@code quantity}. {@code interval}: the
   * interval that this page shows.
   */
  public record Seats(int min, int max, int count, String total, String url, String interval) {}

  /** A form with no seat field and one button. {@code extra}: more hidden fields. */
  static BuyForm of(Offer offer, String label, Map<String, String> extra, Wording wording) {
    var fields = offerFields(offer, wording).plus(Markup.hiddenFields(extra));
    return new BuyForm(
        fields, label, trialText(offer, wording), Optional.empty(), Optional.empty());
  }

  static Markup offerFields(Offer offer, Wording wording) {
    var fields = new LinkedHashMap<String, String>();
    fields.put("plan", offer.plan().id());
    fields.put("interval", offer.interval().toString());
    fields.put("currency", offer.unit().code());
    fields.put("price", offer.priceId());
    fields.put("amount", offer.unit().decimal());
    offer.coupon().ifPresent(coupon -> fields.put("discount", Integer.toString(coupon.percent())));
    fields.put("lang", wording.language().toLanguageTag());
    return Markup.hiddenFields(fields);
  }

  static String trialText(Offer offer, Wording wording) {
    return offer.trialDays() == 0 ? "" : wording.counted("ui.trial", offer.trialDays(), Map.of());
  }

  static String total(Offer offer, int seats, Wording wording) {
    var price = Map.of("price", wording.price(offer.total(seats)));
    return wording.counted("ui.total." + offer.interval(), seats, price);
  }
}
