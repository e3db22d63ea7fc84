package dev.pricefront.site.reader;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.pricefront.money.Currencies;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Plan;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problems;
import dev.pricefront.site.Wish;
import java.util.Currency;
import java.util.TreeSet;

/**
 * Checks that span several parts of {@code pricing.yml}, such as a currency that one price lacks.
 */
final class PricingRules {
  /** Stands in for a default currency that could not be read, which is already reported. */
  static final Currency UNKNOWN = Currency.getInstance("XXX");

  private PricingRules() {}

  static void check(Pricing pricing, Problems problems) {
    var everywhere = new TreeSet<>(Currencies.BY_CODE);
    pricing.written().forEach(price -> everywhere.addAll(price.places().keySet()));
    var fallback = pricing.currencies().fallback();
    for (var price : pricing.written()) {
      var lacking = new TreeSet<>(everywhere);
      lacking.removeAll(price.places().keySet());
      lacking.remove(fallback);
      if (!fallback.equals(UNKNOWN) && !price.places().containsKey(fallback)) {
        problems.error(
            price.place(),
            price.reference()
                + " has no amount in "
                + fallback
                + ", the default currency. Add one.");
      }
      if (!lacking.isEmpty()) {
        problems.warn(
            price.place(),
            price.reference()
                + " lacks "
                + lacking.stream().map(Currency::toString).collect(joining(", "))
                + ", which other prices have. A currency is offered only when every price has it,"
                + " so add it here.");
      }
    }
    pricing.plans().forEach(plan -> checkYear(plan, problems));
  }

  private static void checkYear(Plan plan, Problems problems) {
    if (plan.prices().get(Interval.MONTH) instanceof Wish.Amounts month
        && plan.prices().get(Interval.YEAR) instanceof Wish.Amounts year) {
      for (var yearly : year.amounts().values()) {
        var monthly = month.amounts().get(yearly.currency());
        if (monthly != null && yearly.compareTo(monthly.times(12)) > 0) {
          problems.warn(
              requireNonNull(year.places().get(yearly.currency())),
              "A year of "
                  + plan.id()
                  + " costs "
                  + yearly
                  + ", more than twelve months at "
                  + monthly.times(12)
                  + ". Lower the yearly price.");
        }
      }
    }
  }
}
