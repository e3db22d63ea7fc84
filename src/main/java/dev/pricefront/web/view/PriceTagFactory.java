package dev.pricefront.web.view;

import dev.pricefront.catalog.CouponSpec;
import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.Purchase;
import dev.pricefront.catalog.Saving;
import dev.pricefront.catalog.Wording;
import dev.pricefront.money.Money;
import dev.pricefront.rates.model.Rate;
import dev.pricefront.site.Interval;
import dev.pricefront.site.TaxBehavior;
import gg.jte.Content;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Builds the {@link PriceTag} of one offer for any number of seats and add-ons. */
final class PriceTagFactory {
  private final Offer offer;
  private final Wording wording;
  private final PriceWords words;
  private final boolean perMonth;
  private final boolean tiered;
  private final Optional<Saving> flatSaving;
  private final Map<String, String> saleEnds = new HashMap<>();

  /** {@code exact}: whether the large figure must be the charge itself, and not a month's share. */
  PriceTagFactory(Offer offer, Wording wording, boolean exact) {
    var pricing = wording.catalog().pricing();
    var severalTerms = offer.plan().step(offer.step()).orElseThrow().prices().size() > 1;
    this.offer = offer;
    this.wording = wording;
    this.words = new PriceWords(wording);
    this.perMonth =
        !exact && offer.interval().months() > 1 && pricing.layout().perMonth().orElse(severalTerms);
    this.tiered = offer.price().tariff().isTiered();
    this.flatSaving = wording.catalog().saving(offer, 1, wording.terms());
    for (var sale : pricing.sales()) {
      if (sale.until().isPresent() && wording.terms().sales().contains(sale.id())) {
        var lastMinute = wording.format().dateAndTime(sale.until().get().minusSeconds(1));
        saleEnds.put(
            sale.id(),
            wording.text("ui.offer.until", Map.of("date", wording.format().isolate(lastMinute))));
      }
    }
  }

  PriceTag create(Purchase purchase, Optional<Rate> estimate) {
    var format = wording.format();
    var line = purchase.headline();
    UnaryOperator<Money> shown =
        amount -> perMonth ? Offer.perMonth(amount, offer.interval()) : amount;
    var charged =
        PriceTag.chargeable(offer, line.amount(), purchase.total(), format.price(line.amount()));
    var special = purchase.coupon().filter(coupon -> coupon.kind() != CouponSpec.Kind.REGIONAL);
    return new PriceTag(
        perMonth ? PriceTag.figure(shown.apply(line.amount()), format) : charged,
        line.amount().equals(line.listed()) ? "" : format.price(shown.apply(line.listed())),
        period(purchase.quantity()),
        billing(purchase, line, charged),
        saving(purchase),
        offer.tax() == TaxBehavior.UNSPECIFIED ? "" : wording.text("ui.tax." + offer.tax()),
        estimate.map(rate -> estimate(rate.estimate(line.amount()), wording)).orElse(""),
        estimate
            .map(rate -> wording.text("ui.estimate_date", Map.of("date", format.date(rate.date()))))
            .orElse(""),
        offer.usage().isEmpty() ? "" : wording.text("ui.from"),
        special.map(coupon -> label(coupon, wording)).orElse(""),
        special
            .filter(coupon -> coupon.kind() == CouponSpec.Kind.SALE)
            .map(coupon -> saleEnds.get(coupon.name()))
            .orElse(""),
        average(shown.apply(line.amount()), line.quantity()));
  }

  /** Such as "Black Friday: 30% off". */
  static String label(CouponSpec coupon, Wording wording) {
    if (coupon.kind() == CouponSpec.Kind.INTRO) {
      return wording.text("ui.offer.intro");
    }
    var off = new PriceWords(wording).percent("ui.offer.percent", coupon.percent());
    return wording
        .find("sale." + coupon.name() + ".name")
        .map(name -> name + " · " + off)
        .orElse(off);
  }

  /** The ≈ is added here, so that no edit of the copy can make an estimate look like a price. */
  private static String estimate(Money local, Wording wording) {
    var converted = "≈\u00a0" + wording.format().isolate(wording.format().local(local));
    return wording.text("ui.estimate", Map.of("estimate", converted));
  }

  private String average(Money amount, int seats) {
    if (seats == 1) {
      return "";
    }
    var each = wording.price(amount.share(1, seats, RoundingMode.HALF_UP));
    return wording.text(
        "ui.average", Map.of("price", words.per(each, words.unit(offer.plan(), 1))));
  }

  private String period(int seats) {
    var plan = offer.plan();
    var term = perMonth ? Interval.MONTH : offer.interval();
    var period = wording.text("ui.period." + term);
    if (plan.seats().isEmpty()) {
      return period;
    }
    if (tiered) {
      return wording.text(
          "ui.period.for",
          Map.of("period", period, "units", words.counted(seats, words.unit(plan, seats))));
    }
    return wording
        .find("ui.period." + term + "_seat")
        .filter(text -> !words.hasOwnUnit(plan))
        .orElseGet(
            () ->
                wording.text(
                    "ui.period.unit", Map.of("period", period, "unit", words.unit(plan, 1))));
  }

  private Optional<Content> billing(Purchase purchase, Purchase.Line line, Markup charged) {
    var plan = offer.plan();
    var perSeat = plan.seats().isPresent() && !tiered;
    UnaryOperator<String> each = price -> perSeat ? words.per(price, words.unit(plan, 1)) : price;
    if (purchase.isTemporary()) {
      var first = perMonth ? charged : PriceTag.figure(line.amount(), wording.format());
      return Optional.of(
          first.within(
              words.untilItEnds(
                  purchase, each.apply(Markup.SLOT), each.apply(wording.price(line.listed())))));
    }
    if (!perMonth) {
      return Optional.empty();
    }
    var slot = Map.of("price", Markup.SLOT);
    if (offer.interval() == Interval.YEAR && !(perSeat && words.hasOwnUnit(plan))) {
      return Optional.of(
          charged.within(
              wording.text(perSeat ? "ui.billed_yearly_seat" : "ui.billed_yearly", slot)));
    }

    return Optional.of(
        charged.within(
            wording.text(
                "ui.billed",
                Map.of("price", words.every(offer.interval(), each.apply(Markup.SLOT))))));
  }

  /** Left out beside a discount that ends, with which it could be confused. */
  private String saving(Purchase purchase) {
    var saving =
        tiered ? wording.catalog().saving(offer, purchase.quantity(), wording.terms()) : flatSaving;
    return saving
        .map(Saving::percent)
        .filter(percent -> percent > 0 && !purchase.isTemporary())
        .map(percent -> words.percent("ui.save", percent))
        .orElse("");
  }
}
