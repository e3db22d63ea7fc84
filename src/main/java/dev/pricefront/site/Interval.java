package dev.pricefront.site;

import dev.pricefront.plumbing.EnumNames;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** How often a price is charged. */
public enum Interval {
  MONTH("(per|a|every)?(month|mo)|monthly"),
  YEAR("(per|a|every)?(year|yr|annum)|yearly|annual(ly)?"),
  ONCE("(pay)?once|one(time|off)|onceoff|lifetime");

  private final String spellings;

  Interval(String spellings) {
    this.spellings = spellings;
  }

  /** By its own name, which is what URLs, forms and lookup keys use. */
  public static Optional<Interval> find(String word) {
    return EnumNames.find(Interval.class, word);
  }

  /** By any word that people write for it in a file, such as "annually" or "one-time". */
  public static Optional<Interval> named(String word) {
    var letters = word.toLowerCase(Locale.ROOT).replaceAll("[\\h_/\\p{Pd}]", "");
    return Stream.of(values()).filter(interval -> letters.matches(interval.spellings)).findAny();
  }

  public boolean recurs() {
    return this != ONCE;
  }

  @Override
  public String toString() {
    return EnumNames.of(this);
  }
}
