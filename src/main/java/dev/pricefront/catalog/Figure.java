package dev.pricefront.catalog;

import dev.pricefront.money.Money;
import dev.pricefront.money.PriceFormat;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Plan;
import java.util.List;
import java.util.Optional;

/** What a placeholder such as {@code {pro.month}} can ask of a plan. */
enum Figure {
  MONTH,
  YEAR,
  ONCE,
  YEAR_PER_MONTH,
  SAVING,
  SAVING_AMOUNT,
  TRIAL_DAYS,
  ZERO;

  /**
   * Accepts every spelling of an interval that {@code pricing.yml} does, such as {@code
   * {pro.yearly}}.
   */
  static Optional<Figure> find(String word) {
    return EnumNames.find(Figure.class, word)
        .or(() -> Interval.named(word).flatMap(interval -> find(interval.toString())));
  }

  /** Judged from the file alone, so that a check needs no prices. */
  boolean existsFor(Plan plan) {
    var intervals = plan.prices().keySet();
    return switch (this) {
      case MONTH -> intervals.contains(Interval.MONTH);
      case YEAR, YEAR_PER_MONTH -> intervals.contains(Interval.YEAR);
      case ONCE -> intervals.contains(Interval.ONCE);
      case SAVING, SAVING_AMOUNT -> intervals.containsAll(List.of(Interval.MONTH, Interval.YEAR));
      case TRIAL_DAYS -> plan.trialDays() > 0;
      case ZERO -> plan.kind() == Plan.Kind.FREE;
    };
  }

  /** Empty for a figure that is not money or that the plan lacks. */
  Optional<Money> amount(Catalog catalog, Plan plan, Terms terms) {
    return switch (this) {
      case MONTH -> catalog.offer(plan, Interval.MONTH, terms).map(Offer::unit);
      case YEAR -> catalog.offer(plan, Interval.YEAR, terms).map(Offer::unit);
      case ONCE -> catalog.offer(plan, Interval.ONCE, terms).map(Offer::unit);
      case YEAR_PER_MONTH -> YEAR.amount(catalog, plan, terms).map(Offer::perMonth);
      case SAVING_AMOUNT -> catalog.saving(plan, terms).map(Saving::amount);
      case ZERO -> Optional.of(Money.zero(terms.currency())).filter(zero -> existsFor(plan));
      case SAVING, TRIAL_DAYS -> Optional.empty();
    };
  }

  Optional<String> text(Catalog catalog, Plan plan, Terms terms, PriceFormat format) {
    return switch (this) {
      case SAVING -> catalog.saving(plan, terms).map(saving -> format.percent(saving.percent()));
      case TRIAL_DAYS -> Optional.of(format.number(plan.trialDays()));
      default -> amount(catalog, plan, terms).map(format::price);
    };
  }
}
