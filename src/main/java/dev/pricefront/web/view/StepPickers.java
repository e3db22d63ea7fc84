package dev.pricefront.web.view;

import dev.pricefront.catalog.Choices;
import dev.pricefront.catalog.Wording;
import dev.pricefront.site.Layout;
import dev.pricefront.site.Plan;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Builds the slider or the list of one picker. */
final class StepPickers {
  private StepPickers() {}

  static Prices.StepPicker of(Layout.Picker picker, String group, PageUrl url, Wording wording) {
    var field = Choices.STEP + picker.id();
    var chosen = url.choices().positionOf(picker);
    var last = picker.steps().get(picker.steps().size() - 1);
    UnaryOperator<String> label =
        step ->
            step.equals(Layout.Picker.MORE)
                ? wording.text("ui.step.more", Map.of("step", wording.stepLabel(picker.id(), last)))
                : wording.stepLabel(picker.id(), step);
    var others = url.parameters();
    others.remove(field);
    var positions = picker.positions();
    return new Prices.StepPicker(
        "step-" + picker.id() + (group.isEmpty() ? "" : "--" + group),
        field,
        wording.pickerLabel(picker.id()),
        picker.style() == Layout.Picker.Style.SLIDER,
        positions.stream()
            .map(
                step ->
                    new Link(
                        step,
                        label.apply(step),
                        url.with(field, step, picker.defaultStep()),
                        step.equals(chosen)))
            .toList(),
        positions.indexOf(chosen),
        url.path(),
        Markup.hiddenFields(others));
  }

  /** The step itself if the plan has it, else the plan's next one, else its last. */
  static String nearestStep(Plan plan, String position, Layout layout) {
    var order = layout.picker(plan.picker()).map(Layout.Picker::positions).orElse(List.of(""));
    var own = order.stream().filter(step -> plan.step(step).isPresent()).toList();
    return own.stream()
        .filter(step -> order.indexOf(step) >= order.indexOf(position))
        .findFirst()
        .orElse(own.get(own.size() - 1));
  }
}
