package dev.pricefront.web.view;

import gg.jte.Content;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What can be chosen on a card, and what that comes to. Text that does not apply is empty.
 *
 * @param url the page with all its choices, in which a changed field is replaced to get new totals
 * @param view the term that the page shows
 * @param state hidden inputs that keep the page's other choices when there is no JavaScript
 * @param estimate what a period would cost with the usage that was typed
 * @param breakdown each line and tier; empty if there is only one
 */
public record Options(
    String url,
    String view,
    Content state,
    Optional<Counter> seats,
    List<Extra> addons,
    List<Metered> usage,
    boolean calculatorOpen,
    String estimate,
    List<Row> breakdown,
    List<Row> totals) {

  /**
   * A number field.
   *
   * @param least the smallest count above 0, if that is more than 1; else null
   */
  public record Counter(
      String id,
      String field,
      String label,
      int min,
      int max,
      int value,
      @Nullable Integer least) {}

  /** An add-on: a count if it has a counter, else a checkbox unless it is {@code fixed}. */
  public record Extra(
      String id,
      String field,
      String name,
      String text,
      String price,
      boolean fixed,
      boolean chosen,
      Optional<Counter> counter) {}

  /** One meter's allowance and rates. {@code typed} is what the calculator's field holds. */
  public record Metered(
      String id, String field, String name, String unit, List<String> terms, String typed) {}

  public record Row(String label, String detail, String value) {}

  /** Whether there is any field to change. */
  public boolean hasFields() {
    return seats.isPresent()
        || hasCalculator()
        || addons.stream().anyMatch(addon -> !addon.fixed());
  }

  public boolean hasCalculator() {
    return !estimate.isEmpty();
  }
}
