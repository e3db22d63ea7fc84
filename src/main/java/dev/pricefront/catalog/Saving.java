package dev.pricefront.catalog;

import dev.pricefront.money.Money;
import java.math.RoundingMode;

/** What paying by the year saves. The percentage is rounded down, so that it never overstates. */
public record Saving(Money amount, int percent) {
  static Saving of(Money month, Money year) {
    var twelve = month.times(12);
    if (year.compareTo(twelve) >= 0) {
      return new Saving(Money.zero(year.currency()), 0);
    }
    var saved = twelve.minus(year);
    return new Saving(saved, (int) saved.share(100, twelve.minor(), RoundingMode.DOWN).minor());
  }
}
