package dev.pricefront.site;

import dev.pricefront.plumbing.Words;
import java.util.Optional;

/** How often a price is charged. */
public enum Interval {
  MONTH,
  YEAR,
  ONCE;

  public static Optional<Interval> find(String word) {
    return Words.find(Interval.class, word);
  }

  public boolean recurs() {
    return this != ONCE;
  }

  @Override
  public String toString() {
    return Words.of(this);
  }
}
