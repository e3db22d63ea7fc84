package dev.pricefront.web.view;

import static java.util.stream.Collectors.toCollection;

import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.Saving;
import dev.pricefront.catalog.Wording;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Plan;
import java.util.HashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * The switch between terms, for some plans.
 *
 * @param terms those of the plans that have more than one
 * @param savings each term's badge, by its code
 */
record IntervalSwitch(SortedSet<Interval> terms, Map<String, String> savings, Wording wording) {

  /** {@code offers}: the plans' at the chosen steps. The terms are those of all steps. */
  static IntervalSwitch of(List<Plan> plans, List<Offer> offers, Wording wording) {
    var terms =
        plans.stream()
            .flatMap(plan -> plan.steps().stream())
            .filter(step -> step.prices().size() > 1)
            .flatMap(step -> step.prices().keySet().stream())
            .collect(toCollection(TreeSet::new));
    var savings = new HashMap<String, String>();
    terms.forEach(
        term -> badge(term, offers, wording).ifPresent(text -> savings.put(term.toString(), text)));
    return new IntervalSwitch(terms, savings, wording);
  }

  Interval shown(Interval wanted) {
    return terms.isEmpty() ? wanted : wanted.nearestIn(terms);
  }

  List<Link> links(PageUrl url, Interval shown) {
    var usual = wording.catalog().pricing().layout().defaultInterval().toString();
    return terms.stream()
        .map(
            term ->
                new Link(
                    term.toString(),
                    wording.text("ui.interval." + term),
                    url.with(PageUrl.INTERVAL, term.toString(), usual),
                    term == shown))
        .toList();
  }

  /** "Up to", unless every plan that the switch moves saves the same at every count. */
  private static Optional<String> badge(Interval term, List<Offer> offers, Wording wording) {
    var range = new IntSummaryStatistics();
    for (var offer : offers) {
      var own = offer.plan().step(offer.step()).orElseThrow().prices().keySet();
      if (offer.interval() == term && own.size() > 1) {
        counts(offer)
            .forEach(
                count ->
                    range.accept(
                        wording
                            .catalog()
                            .saving(offer, count, wording.terms())
                            .map(Saving::percent)
                            .orElse(0)));
      } else if (offer.interval().compareTo(term) < 0 && !own.contains(term)) {
        range.accept(0);
      }
    }
    var key = range.getMin() == range.getMax() ? "ui.save" : "ui.save_up_to";
    return range.getMax() > 0
        ? Optional.of(new PriceWords(wording).percent(key, range.getMax()))
        : Optional.empty();
  }

  /**
   * With tiers the saving varies, and is at its extremes where a tier or the range begins or ends.
   */
  private static IntStream counts(Offer offer) {
    var seats = offer.plan().quantities();
    var bounds =
        offer.price().tariff().tiers().stream()
            .mapToInt(tier -> (int) Math.min(seats.max(), tier.upTo()));
    return IntStream.concat(
            IntStream.of(seats.min()), bounds.flatMap(last -> IntStream.of(last, last + 1)))
        .map(seats::clamp)
        .distinct();
  }
}
