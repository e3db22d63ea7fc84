package dev.pricefront.gateway.stripe.prices;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * One way in which Stripe differs from {@code pricing.yml}.
 *
 * @param subject the lookup key, Product or coupon
 * @param work what makes it so; nothing for a difference that only a person may settle
 */
public record SyncStep(
    String action, String subject, List<Difference> differences, Optional<Runnable> work) {

  public record Difference(String field, String inStripe, String inFile) {}

  static SyncStep of(String action, String subject, List<Difference> differences, Runnable work) {
    return new SyncStep(action, subject, differences, Optional.of(work));
  }

  static SyncStep conflict(String subject, String inStripe, String mend) {
    return new SyncStep(
        "conflict", subject, List.of(new Difference("", inStripe, mend)), Optional.empty());
  }

  /** A heading, then a row for each difference. */
  public static List<List<String>> table(List<SyncStep> steps) {
    var rows =
        new ArrayList<>(List.of(List.of("Action", "Subject", "Field", "In Stripe", "Wanted")));
    for (var step : steps) {
      for (var i = 0; i < step.differences.size(); i++) {
        var difference = step.differences.get(i);
        rows.add(
            List.of(
                i == 0 ? step.action : "",
                i == 0 ? step.subject : "",
                difference.field(),
                difference.inStripe().isEmpty() ? "-" : difference.inStripe(),
                difference.inFile().isEmpty() ? "-" : difference.inFile()));
      }
    }
    return rows;
  }

  public boolean isConflict() {
    return work.isEmpty();
  }

  boolean makesPrice() {
    return replacesPrice() || action.equals(PriceSyncPlanner.CREATE);
  }

  public boolean replacesPrice() {
    return action.equals(PriceSyncPlanner.REPLACE);
  }
}
