package dev.pricefront.web.view;

import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.Wording;
import dev.pricefront.money.Money;
import dev.pricefront.money.PriceFormat;
import gg.jte.Content;
import java.util.Optional;

/**
 * A price with all that must be said beside it. Text that does not apply is empty.
 *
 * @param amount the large figure: for a longer term, often its share of one month
 * @param before that figure without the discount, to be struck through
 * @param period such as "per seat / month"
 * @param billing the sentence with the amount that is charged, and with what is charged later
 * @param estimate the charge in the visitor's own currency, where they cannot pay in that
 * @param from the word before the figure of a plan whose usage costs more
 * @param offer the name and size of a sale or an introductory price
 * @param offerEnds when a sale ends
 * @param average with tiers, what the large figure comes to for each seat
 */
public record PriceTag(
    Content amount,
    String before,
    String period,
    Optional<Content> billing,
    String saving,
    String tax,
    String estimate,
    String estimateDate,
    String from,
    String offer,
    String offerEnds,
    String average) {

  static PriceTag free(Wording wording) {
    var zero = figure(Money.zero(wording.terms().currency()), wording.format());
    return new PriceTag(
        zero, "", wording.text("ui.period.free"), Optional.empty(), "", "", "", "", "", "", "", "");
  }

  static Markup figure(Money amount, PriceFormat format) {
    return new Markup("<bdi>" + Markup.escape(format.price(amount)) + "</bdi>");
  }

  /**
   * Built here and not in a template, so that its text and its attributes cannot disagree.
   *
   * @param total what the first paid period costs, with seats and add-ons
   */
  static Markup chargeable(Offer offer, Money amount, Money total, String text) {
    return new Markup(
        "<bdi data-plan=\""
            + offer.plan().id()
            + "\" data-interval=\""
            + offer.interval()
            + "\" data-currency=\""
            + amount.code()
            + "\" data-amount=\""
            + amount.decimal()
            + "\" data-total=\""
            + total.decimal()
            // A long amount gets smaller type, so that it does not break in the middle.
            + (text.length() > 14
                ? "\" class=\"longer"
                : text.length() > 10 ? "\" class=\"long" : "")
            + "\">"
            + Markup.escape(text)
            + "</bdi>");
  }
}
