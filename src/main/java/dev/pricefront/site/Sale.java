package dev.pricefront.site;

import java.time.Instant;
import java.util.Optional;
import java.util.Set;

/**
 * A percentage off some plans' own prices, which leaves their add-ons and usage as they are.
 *
 * @param until the first moment at which it no longer runs
 * @param plans the ids of the plans that it covers
 * @param code in upper case; empty if the sale is for everyone
 */
public record Sale(
    String id,
    int percent,
    Optional<Instant> from,
    Optional<Instant> until,
    Set<String> plans,
    Lifetime lifetime,
    String code,
    Place place) {

  /** Which payments a discount lowers: the first, all, or those within some months of the start. */
  public record Lifetime(int months) {
    public static final Lifetime ONCE = new Lifetime(0);
    public static final Lifetime FOREVER = new Lifetime(Integer.MAX_VALUE);

    public boolean isOnce() {
      return equals(ONCE);
    }

    public boolean isForever() {
      return equals(FOREVER);
    }

    public boolean isForMonths() {
      return !isOnce() && !isForever();
    }

    /**
     * Whether the discount is sure to last until the first payment. Its months also run during a
     * trial.
     */
    public boolean outlasts(int trialDays) {
      return !isForMonths() || trialDays < 28 + 30 * (months - 1);
    }

    /** "once", "forever" or "repeating". */
    public String kind() {
      return isOnce() ? "once" : isForever() ? "forever" : "repeating";
    }

    /** As the file has it. */
    @Override
    public String toString() {
      return isForMonths() ? months + (months == 1 ? " month" : " months") : kind();
    }
  }

  public boolean runsAt(Instant now) {
    return from.filter(now::isBefore).isEmpty() && !hasEndedBy(now);
  }

  public boolean hasEndedBy(Instant now) {
    return until.isPresent() && !now.isBefore(until.get());
  }

  public boolean isOpenTo(String givenCode) {
    return code.isEmpty() || code.equalsIgnoreCase(givenCode);
  }
}
