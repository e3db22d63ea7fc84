package dev.pricefront.site;

import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;

/**
 * An extra that is bought together with a plan.
 *
 * @param plans the ids of the plans that offer it
 * @param range how many may be bought, if any is; 1 to 1 unless it is counted
 */
public record Addon(
    String id,
    Set<String> plans,
    boolean required,
    Quantity quantity,
    Plan.Seats range,
    SortedMap<Interval, Wish> prices,
    Optional<String> taxCode,
    Place place) {

  public enum Quantity {
    YES_OR_NO,
    COUNTED,
    /** A checkbox, which buys one for each of the plan's seats. */
    PER_SEAT
  }

  /** The term at which it is sold beside a plan of this term. */
  public Interval intervalBeside(Interval ofPlan) {
    return prices.containsKey(Interval.ONCE) ? Interval.ONCE : ofPlan;
  }

  /** How many are bought when the buyer asks for this many. */
  public int count(int asked, int seats) {
    if (asked == 0 && !required) {
      return 0;
    }
    return quantity == Quantity.PER_SEAT ? seats : range.clamp(asked);
  }

  /** Whether a buyer may ask for this many. A yes may be sent as 1. */
  public boolean allows(int asked, int seats) {
    return asked == count(asked, seats) || (asked == 1 && quantity == Quantity.PER_SEAT);
  }
}
