package dev.pricefront.site;

import java.util.SortedMap;

/**
 * A plan's charge for what is used, billed after each period.
 *
 * @param meter the event name under which the seller's application reports it
 * @param per how many units the page states a rate for
 */
public record Usage(
    String meter, long per, Aggregate aggregate, SortedMap<Interval, Wish> prices, Place place) {

  /** How a period's reports become one number. */
  public enum Aggregate {
    SUM,
    COUNT,
    LAST
  }
}
