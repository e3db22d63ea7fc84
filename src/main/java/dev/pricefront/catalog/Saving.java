package dev.pricefront.catalog;

import dev.pricefront.money.Money;
import dev.pricefront.site.Interval;
import java.math.RoundingMode;

/** What a longer term saves. Both figures are rounded down, so that they never overstate. */
public record Saving(Money amount, int percent) {

  /** {@code amount}: over one longer term. A year counts as 52 weeks. */
  static Saving of(Money shorter, Interval shortTerm, Money longer, Interval longTerm) {
    var dear = shorter.times(termsInSixYears(shortTerm));
    var cheap = longer.times(termsInSixYears(longTerm));
    if (cheap.compareTo(dear) >= 0) {
      return new Saving(Money.zero(longer.currency()), 0);
    }
    var saved = dear.minus(cheap);
    return new Saving(
        saved.share(1, termsInSixYears(longTerm), RoundingMode.DOWN),
        (int) saved.share(100, dear.minor(), RoundingMode.DOWN).minor());
  }

  /** Every term fits into six years a whole number of times. */
  private static int termsInSixYears(Interval term) {
    return term == Interval.WEEK ? 6 * 52 : 6 * 12 / term.months();
  }
}
