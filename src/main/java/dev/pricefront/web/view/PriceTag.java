package dev.pricefront.web.view;

import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.Saving;
import dev.pricefront.catalog.Wording;
import dev.pricefront.money.Money;
import dev.pricefront.money.PriceFormat;
import dev.pricefront.rates.model.Rate;
import dev.pricefront.site.Interval;
import dev.pricefront.site.TaxBehavior;
import gg.jte.Content;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A price with all that must be said beside it. Text that does not apply is empty.
 *
 * @param amount the large figure: for a yearly price, its twelfth
 * @param before that figure without the regional discount, to be struck through
 * @param period such as "per seat / month"
 * @param billing for a yearly price, the sentence with the amount that is charged
 * @param estimate the charge in the visitor's own currency, where they cannot pay in that
 */
public record PriceTag(
    Content amount,
    String before,
    String period,
    Optional<Content> billing,
    String saving,
    String tax,
    String estimate,
    String estimateDate) {

  static PriceTag of(Offer offer, Wording wording, boolean asTwelfth) {
    var format = wording.format();
    var twelfth = asTwelfth && offer.interval() == Interval.YEAR;
    UnaryOperator<Money> shown = amount -> twelfth ? Offer.perMonth(amount) : amount;
    var seat = offer.plan().seats().isPresent() ? "_seat" : "";
    var charged = chargeable(offer, offer.unit(), format.price(offer.unit()));
    var saving =
        wording
            .catalog()
            .saving(offer.plan(), wording.terms())
            .map(Saving::percent)
            .filter(p -> twelfth && p > 0);
    return new PriceTag(
        twelfth ? figure(shown.apply(offer.unit()), format) : charged,
        offer.coupon().isPresent() ? format.price(shown.apply(offer.listed())) : "",
        wording.text("ui.period." + (twelfth ? Interval.MONTH : offer.interval()) + seat),
        twelfth
            ? Optional.of(
                charged.within(
                    wording.text("ui.billed_yearly" + seat, Map.of("price", Markup.SLOT))))
            : Optional.empty(),
        saving
            .map(p -> wording.text("ui.save", Map.of("percent", format.isolate(format.percent(p)))))
            .orElse(""),
        offer.tax() == TaxBehavior.UNSPECIFIED ? "" : wording.text("ui.tax." + offer.tax()),
        "",
        "");
  }

  /** The ≈ is added here, so that no edit of the copy can make an estimate look like a price. */
  PriceTag withEstimate(Money charged, Rate rate, Wording wording) {
    var format = wording.format();
    var converted = "≈\u00a0" + format.isolate(format.local(rate.estimate(charged)));
    return new PriceTag(
        amount,
        before,
        period,
        billing,
        saving,
        tax,
        wording.text("ui.estimate", Map.of("estimate", converted)),
        wording.text("ui.estimate_date", Map.of("date", format.date(rate.date()))));
  }

  static PriceTag free(Wording wording) {
    var zero = figure(Money.zero(wording.terms().currency()), wording.format());
    return new PriceTag(zero, "", wording.text("ui.period.free"), Optional.empty(), "", "", "", "");
  }

  private static Markup figure(Money amount, PriceFormat format) {
    return new Markup("<bdi>" + Markup.escape(format.price(amount)) + "</bdi>");
  }

  /** Built here and not in a template, so that its text and its attributes cannot disagree. */
  static Markup chargeable(Offer offer, Money amount, String text) {
    return new Markup(
        "<bdi data-plan=\""
            + offer.plan().id()
            + "\" data-interval=\""
            + offer.interval()
            + "\" data-currency=\""
            + amount.code()
            + "\" data-amount=\""
            + amount.decimal()
            + "\">"
            + Markup.escape(text)
            + "</bdi>");
  }
}
