package dev.pricefront.site.reader;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.pricefront.money.Currencies;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Plan;
import dev.pricefront.site.PriceSlot;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problems;
import dev.pricefront.site.Usage;
import dev.pricefront.site.Wish;
import java.util.Currency;
import java.util.HashMap;
import java.util.TreeSet;

/**
 * Checks that span several parts of {@code pricing.yml}, such as a currency that one price lacks.
 */
final class PricingRules {
  /** Stands in for a default currency that could not be read, which is already reported. */
  static final Currency UNKNOWN = Currency.getInstance("XXX");

  private PricingRules() {}

  static void check(Pricing pricing, Problems problems) {
    checkCurrencies(pricing, problems);
    checkLookupKeys(pricing, problems);
    checkMeters(pricing, problems);
    for (var plan : pricing.plans()) {
      plan.steps()
          .forEach(
              step ->
                  step.prices().keySet().stream()
                      .filter(term -> term.months() > 1)
                      .forEach(term -> checkLongTerm(plan, step, term, problems)));
    }
    DiscountRules.check(pricing, problems);
  }

  private static void checkCurrencies(Pricing pricing, Problems problems) {
    var everywhere = new TreeSet<>(Currencies.BY_CODE);
    pricing.amounts().forEach(price -> everywhere.addAll(price.places().keySet()));
    var fallback = pricing.currencies().fallback();
    for (var price : pricing.amounts()) {
      var lacking = new TreeSet<>(everywhere);
      lacking.removeAll(price.places().keySet());
      lacking.remove(fallback);
      if (!fallback.equals(UNKNOWN) && !price.places().containsKey(fallback)) {
        problems.error(
            price.place(),
            price.name() + " has no amount in " + fallback + ", the default currency. Add one.");
      }
      if (!lacking.isEmpty()) {
        problems.warn(
            price.place(),
            price.name()
                + " lacks "
                + lacking.stream().map(Currency::toString).collect(joining(", "))
                + ", which other prices have. A currency is offered only when every price has it,"
                + " so add it here.");
      }
    }
  }

  /** Ids may hold underscores, so two prices can come to one key. */
  private static void checkLookupKeys(Pricing pricing, Problems problems) {
    var first = new HashMap<String, Wish>();
    for (var price : pricing.written()) {
      var other = first.putIfAbsent(price.reference(), price);
      if (other != null) {
        problems.error(
            price.place(),
            "This price and that on line "
                + other.place().line()
                + " would both have the lookup key "
                + price.reference()
                + ". Change an id.");
      }
    }
  }

  private static void checkMeters(Pricing pricing, Problems problems) {
    var first = new HashMap<String, Usage>();
    for (var usage : pricing.usage()) {
      var other = first.putIfAbsent(usage.meter(), usage);
      if (other != null && other.aggregate() != usage.aggregate()) {
        problems.error(
            usage.place(),
            "The meter "
                + usage.meter()
                + " has another aggregate on line "
                + other.place().line()
                + ". Use the same in both.");
      }
    }
  }

  private static void checkLongTerm(Plan plan, Plan.Step step, Interval term, Problems problems) {
    if (step.prices().get(Interval.MONTH) instanceof Wish.Amounts month
        && step.prices().get(term) instanceof Wish.Amounts longTerm) {
      for (var longer : longTerm.amounts().values()) {
        var monthly = month.amounts().get(longer.currency());
        if (monthly != null && longer.compareTo(monthly.times(term.months())) > 0) {
          problems.warn(
              requireNonNull(longTerm.places().get(longer.currency())),
              (term == Interval.YEAR ? "A year of " : "The term " + term + " of ")
                  + PriceSlot.Product.of(plan, step)
                  + " costs "
                  + longer
                  + ", more than "
                  + (term == Interval.YEAR ? "twelve" : term.months())
                  + " months at "
                  + monthly.times(term.months())
                  + ". Lower the "
                  + (term == Interval.YEAR ? "yearly" : "longer term's")
                  + " price.");
        }
      }
    }
  }
}
