package dev.pricefront.site;

import static java.util.Comparator.naturalOrder;

import dev.pricefront.plumbing.EnumNames;
import java.time.Period;
import java.util.Collection;
import java.util.Collections;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** How often a price is charged: its term. The recurring ones are in order of length. */
public enum Interval {
  WEEK(Period.ofWeeks(1), "(per|a|every)?(week|wk)|weekly"),
  MONTH(Period.ofMonths(1), "(per|a|every)?(month|mo)|monthly"),
  QUARTER(Period.ofMonths(3), "(per|a|every)?(quarter|(3|three)months)|quarterly"),
  HALF_YEAR(
      Period.ofMonths(6), "(per|a|every)?(halfyear|(6|six)months)|halfyearly|semiannual(ly)?"),
  YEAR(Period.ofYears(1), "(per|a|every)?(year|yr|annum|12months)|yearly|annual(ly)?"),
  TWO_YEARS(Period.ofYears(2), "(per|every)?((2|two)years?|24months)|biennial(ly)?"),
  THREE_YEARS(Period.ofYears(3), "(per|every)?((3|three)years?|36months)|triennial(ly)?"),
  ONCE(Period.ZERO, "(pay)?once|one(time|off)|onceoff|lifetime");

  private final Period length;
  private final String spellings;

  Interval(Period length, String spellings) {
    this.length = length;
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

  public Period length() {
    return length;
  }

  /** 0 for a week and for a single payment. */
  public int months() {
    return (int) length.toTotalMonths();
  }

  /** This one if it is among those given, else the nearest shorter one, else the shortest. */
  public Interval nearestIn(Collection<Interval> offered) {
    return offered.stream()
        .filter(other -> other.compareTo(this) <= 0)
        .max(naturalOrder())
        .orElseGet(() -> Collections.min(offered));
  }

  @Override
  public String toString() {
    return EnumNames.of(this);
  }
}
