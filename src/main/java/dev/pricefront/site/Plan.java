package dev.pricefront.site;

import java.util.Optional;
import java.util.SortedMap;

/**
 * One plan of {@code pricing.yml}.
 *
 * @param url where the button of a free or contact plan leads
 * @param trialDays 0 for no trial
 */
public record Plan(
    String id,
    Kind kind,
    Optional<String> url,
    boolean highlight,
    int trialDays,
    Optional<Seats> seats,
    SortedMap<Interval, Wish> prices) {

  public enum Kind {
    PAID,
    FREE,
    CONTACT
  }

  public record Seats(int min, int max) {
    public int clamp(int count) {
      return Math.max(min, Math.min(max, count));
    }
  }

  /** How many may be bought at once: exactly one, unless the plan is sold per seat. */
  public Seats quantities() {
    return seats.orElse(new Seats(1, 1));
  }
}
