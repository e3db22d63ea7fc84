package dev.pricefront.site;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;

/**
 * One plan of {@code pricing.yml}.
 *
 * @param url where its button leads, if not to the checkout
 * @param trialDays 0 for no trial
 * @param trialCard whether its trial asks for a card
 * @param group empty if it is shown in every group
 * @param picker the control that chooses among its steps; empty if it has none
 * @param steps never empty: a plan with no picker has one step, whose id is empty
 */
public record Plan(
    String id,
    Kind kind,
    Optional<String> url,
    boolean highlight,
    int trialDays,
    boolean trialCard,
    Optional<Seats> seats,
    String group,
    String picker,
    List<Step> steps,
    Optional<String> taxCode,
    Place place) {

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

  /**
   * The plan's prices at one position of its picker.
   *
   * @param intro the price of the first period, where that is lower
   */
  public record Step(
      String id,
      SortedMap<Interval, Wish> prices,
      Map<Interval, Wish.Amounts> intro,
      List<Usage> usage) {}

  /** For a plan with steps, those of its first. */
  public SortedMap<Interval, Wish> prices() {
    return steps.get(0).prices();
  }

  public Optional<Step> step(String stepId) {
    return steps.stream().filter(step -> step.id().equals(stepId)).findAny();
  }

  /** How many may be bought at once: exactly one, unless the plan is sold per seat. */
  public Seats quantities() {
    return seats.orElse(new Seats(1, 1));
  }

  public boolean isIn(String groupId) {
    return group.isEmpty() || groupId.isEmpty() || group.equals(groupId);
  }

  public Plan withoutTrial() {
    return new Plan(
        id, kind, url, highlight, 0, trialCard, seats, group, picker, steps, taxCode, place);
  }

  /** Whether its button opens an e-mail or a call, so that nobody can buy it by themselves. */
  public boolean leadsToAPerson() {
    return url.filter(target -> target.matches("(mailto|tel):.*")).isPresent();
  }
}
