package dev.pricefront.web.view;

import static java.util.Comparator.comparing;

import dev.pricefront.catalog.RichText;
import dev.pricefront.catalog.Wording;
import dev.pricefront.site.Plan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Builds the comparison table from the {@code compare.} keys of the copy. */
final class Comparison {
  private static final RichText NO = RichText.of("no");

  private Comparison() {}

  /**
   * A group of plans gets only the rows that one of its own plans has a cell in.
   *
   * @param steps the step that each plan is shown at, in the order of {@code plans}
   */
  static List<Prices.Row> rows(
      String group, List<Plan> plans, List<String> steps, Wording wording) {
    var rows = new ArrayList<Prices.Row>();
    var heading = "";
    var numbers =
        Stream.of(".label", ".heading")
            .flatMap(suffix -> wording.numbers("compare.", suffix).stream())
            .distinct()
            .sorted(comparing(Integer::valueOf))
            .toList();
    for (var number : numbers) {
      var prefix = "compare." + number + ".";
      heading = part(prefix, "heading", wording).map(RichText::plain).orElse(heading);
      var label = wording.rich(prefix + "label");
      var cells = new ArrayList<Prices.Cell>();
      var isOwn = group.isEmpty();
      for (var i = 0; i < plans.size(); i++) {
        var plan = plans.get(i);
        var step = steps.get(i);
        var key = prefix + plan.id();
        var text =
            wording.rich(key + ".step." + step, plan, step).or(() -> wording.rich(key, plan, step));
        isOwn |= text.isPresent() && plan.group().equals(group);
        cells.add(
            cell(text.orElse(NO), Prose.of(wording.rich(key + ".note", plan, step)), wording));
      }
      if (label.isPresent() && (isOwn || isOnlyForShared(prefix, wording))) {
        rows.add(
            new Prices.Row(
                new Prose(label.get()),
                List.copyOf(cells),
                Prose.of(part(prefix, "note", wording)),
                heading));
        heading = "";
      }
    }
    return rows;
  }

  /**
   * Whether the row has no cell for any plan in a group, and so concerns only the plans with no
   * group.
   */
  private static boolean isOnlyForShared(String prefix, Wording wording) {
    return wording.catalog().plans().stream()
        .filter(plan -> !plan.group().isEmpty())
        .noneMatch(
            plan ->
                wording.find(prefix + plan.id()).isPresent()
                    || plan.steps().stream()
                        .anyMatch(
                            step ->
                                wording
                                    .find(prefix + plan.id() + ".step." + step.id())
                                    .isPresent()));
  }

  /**
   * The row's heading or note. Empty if a plan has this word as its id, since the key is then that
   * plan's cell.
   */
  private static Optional<RichText> part(String prefix, String word, Wording wording) {
    return wording.catalog().pricing().plan(word).isPresent()
        ? Optional.empty()
        : wording.rich(prefix + word);
  }

  private static Prices.Cell cell(RichText text, Prose note, Wording wording) {
    var yes = text.plain().equalsIgnoreCase("yes");
    var no = text.plain().equalsIgnoreCase("no");
    return new Prices.Cell(
        new Prose(
            yes || no ? RichText.of(wording.text(yes ? "ui.included" : "ui.not_included")) : text),
        yes,
        no,
        note);
  }
}
