package dev.pricefront.web.view;

import static java.util.stream.Collectors.joining;

import com.ibm.icu.text.CaseMap;
import dev.pricefront.catalog.Purchase;
import dev.pricefront.catalog.Wording;
import dev.pricefront.money.Money;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Plan;
import java.time.Period;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Puts amounts, terms and units into the phrases that several parts of a card share. */
record PriceWords(Wording wording) {

  /** Such as "€15 a month". */
  String every(Interval interval, String price) {
    return wording.text("ui.every." + interval, Map.of("price", price));
  }

  String every(Interval interval, Money amount) {
    return every(interval, wording.price(amount));
  }

  String percent(String key, int percent) {
    return wording.text(
        key, Map.of("percent", wording.format().isolate(wording.format().percent(percent))));
  }

  /** What the copy calls this many of a plan's, an add-on's or a meter's units, if anything. */
  Optional<String> unit(String owner, long count) {
    return wording.find(owner + ".unit", count);
  }

  boolean hasOwnUnit(Plan plan) {
    return unit("plan." + plan.id(), 1).isPresent();
  }

  /** Such as "user" or "seats". */
  String unit(Plan plan, long count) {
    return unit("plan." + plan.id(), count).or(() -> wording.find("ui.seat", count)).orElseThrow();
  }

  /** Such as "5 users". */
  String counted(long count, String unit) {
    return wording.text(
        "ui.counted", Map.of("count", wording.format().number(count), "unit", unit));
  }

  /** Such as "€2 per GB". */
  String per(String price, String unit) {
    return wording.text("ui.per", Map.of("price", price, "unit", unit));
  }

  /** Such as "Team · 5 seats · Monthly". */
  String summary(Plan plan, String step, int seats, Optional<Interval> term) {
    return Stream.of(
            wording.name(plan),
            step.isEmpty() ? "" : wording.stepLabel(plan.picker(), step),
            plan.seats().isEmpty() ? "" : counted(seats, unit(plan, seats)),
            term.filter(Interval::recurs)
                .map(known -> wording.text("ui.interval." + known))
                .orElse(""))
        .filter(part -> !part.isEmpty())
        .map(wording.format()::isolate)
        .collect(joining(" · "));
  }

  /** The label of the field for the number of seats. */
  String seatsLabel(Plan plan) {
    return unit("plan." + plan.id(), 100)
        .map(
            plural ->
                CaseMap.toTitle()
                    .wholeString()
                    .noLowercase()
                    .apply(wording.language(), null, plural))
        .orElseGet(() -> wording.text("ui.seats"));
  }

  /**
   * For a discount that ends: what is paid at first, for how long, and what after that.
   *
   * @param first the amount of each lowered payment, as text
   * @param later the usual amount, as text
   */
  String untilItEnds(Purchase purchase, String first, String later) {
    var interval = purchase.offer().interval();
    var months = purchase.coupon().orElseThrow().lifetime().months();
    var values = new HashMap<>(Map.of("later", every(interval, later)));
    if (lowersOnePayment(purchase)) {
      values.putAll(
          Map.of("price", first, "duration", wording.format().duration(interval.length())));
      return wording.text("ui.first", values);
    }
    // With a trial or a weekly term, the number of discounted payments depends on the calendar.
    var isUneven = purchase.offer().trialDays() > 0 || interval == Interval.WEEK;
    var covered =
        isUneven
            ? months
            : (months + interval.months() - 1) / interval.months() * interval.months();
    values.putAll(
        Map.of(
            "price",
            every(interval, first),
            "duration",
            wording.format().duration(Period.ofMonths(covered))));
    return wording.text(isUneven ? "ui.first_window" : "ui.first", values);
  }

  static boolean lowersOnePayment(Purchase purchase) {
    return purchase.coupon().orElseThrow().lifetime().months()
        <= purchase.offer().interval().months();
  }
}
