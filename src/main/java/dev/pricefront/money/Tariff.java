package dev.pricefront.money;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;

/**
 * What a number of units costs in one currency: one price for each, or tiers. The price of a unit
 * is a decimal, because usage may cost less than a cent.
 *
 * @param tiers in rising order; the last has no bound
 */
public record Tariff(Currency currency, Mode mode, List<Tier> tiers) {
  public static final long NO_BOUND = Long.MAX_VALUE;

  public enum Mode {
    PER_UNIT,
    /** The tier that the quantity falls in prices every unit. */
    VOLUME,
    /** Each tier prices the units that fall in it. */
    GRADUATED
  }

  /**
   * One tier.
   *
   * @param upTo its last unit
   * @param each in major units
   * @param flat added once if the tier is used
   */
  public record Tier(long upTo, BigDecimal each, Money flat) {
    public Tier {
      each = each.stripTrailingZeros();
    }

    /**
     * What this many units cost, for a page to state. A rate for 60 units is stored as the price of
     * one, cut to 12 decimals. Rounding the product gives the written rate back.
     */
    public BigDecimal rateFor(long units, int percentOff) {
      var lostDecimals = units == 1 ? 0 : Long.toString(units - 1).length();
      var written =
          each.multiply(BigDecimal.valueOf(units))
              .setScale(12 - lostDecimals, RoundingMode.HALF_UP);
      return written.multiply(BigDecimal.valueOf(100L - percentOff, 2));
    }

    public boolean isFree() {
      return each.signum() == 0 && flat.minor() == 0;
    }
  }

  /** The units of a quantity that one tier prices. */
  public record Portion(Tier tier, long units) {
    public BigDecimal cost() {
      return tier.each().multiply(BigDecimal.valueOf(units)).add(tier.flat().major());
    }
  }

  public static Tariff perUnit(BigDecimal each, Currency currency) {
    return new Tariff(
        currency, Mode.PER_UNIT, List.of(new Tier(NO_BOUND, each, Money.zero(currency))));
  }

  public boolean isTiered() {
    return mode != Mode.PER_UNIT;
  }

  /** Rounded once, after multiplying, as Stripe does. */
  public Money cost(long quantity) {
    return Money.of(exactCost(quantity), currency, RoundingMode.HALF_UP);
  }

  public BigDecimal exactCost(long quantity) {
    var sum = BigDecimal.ZERO;
    for (var portion : portions(quantity)) {
      sum = sum.add(portion.cost());
    }
    return sum;
  }

  /** The first tier is used even by a quantity of 0, so its flat amount is always due. */
  public List<Portion> portions(long quantity) {
    var portions = new ArrayList<Portion>();
    long below = 0;
    for (var tier : tiers) {
      if (quantity <= tier.upTo()) {
        portions.add(new Portion(tier, quantity - below));
        break;
      }
      if (mode == Mode.GRADUATED) {
        portions.add(new Portion(tier, tier.upTo() - below));
        below = tier.upTo();
      }
    }
    return portions;
  }

  /** How many units are free, however many more are used. */
  public long allowance() {
    var first = tiers.get(0);
    return mode == Mode.GRADUATED && first.isFree() && first.upTo() != NO_BOUND ? first.upTo() : 0;
  }

  /** The tier after the allowance, or else the first. */
  public Tier firstPaidTier() {
    return tiers.get(allowance() > 0 ? 1 : 0);
  }

  /** Whether every unit costs whole minor units, so that no total needs rounding. */
  public boolean isExact() {
    return tiers.stream().allMatch(t -> t.each().scale() <= currency.getDefaultFractionDigits());
  }
}
