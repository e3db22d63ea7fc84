package dev.pricefront.site;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How the page arranges its plans.
 *
 * @param defaultInterval the term that the page opens on
 * @param perMonth whether a longer term is headlined per month; if unset, only for a plan that has
 *     several terms
 */
public record Layout(
    Interval defaultInterval,
    Optional<Boolean> perMonth,
    List<String> groups,
    GroupStyle groupStyle,
    List<Picker> pickers) {

  public enum GroupStyle {
    TABS,
    SECTIONS
  }

  /**
   * One control that moves several plans from step to step.
   *
   * @param steps those of all its plans, in order
   * @param contact where a visitor goes who needs more than the last step
   */
  public record Picker(
      String id, List<String> steps, String defaultStep, Style style, Optional<String> contact) {

    /** The position past the last step. */
    public static final String MORE = "more";

    private static final Pattern SIZE = Pattern.compile("([0-9]+(?:\\.[0-9]+)?)([kmb]?)");

    public enum Style {
      SLIDER,
      LIST
    }

    /** The number that a step's id stands for, if it is one such as 500, 10k or 2.5m. */
    public static Optional<BigDecimal> size(String step) {
      var parts = SIZE.matcher(step);
      if (!parts.matches()) {
        return Optional.empty();
      }
      var thousands = List.of("", "k", "m", "b").indexOf(parts.group(2));
      return Optional.of(new BigDecimal(parts.group(1)).movePointRight(3 * thousands));
    }

    /** Its steps, and then {@link #MORE} if there is someone to contact. */
    public List<String> positions() {
      return Stream.concat(steps.stream(), contact.map(url -> MORE).stream()).toList();
    }
  }

  public Optional<Picker> picker(String id) {
    return pickers.stream().filter(picker -> picker.id().equals(id)).findAny();
  }
}
