package dev.pricefront.site.reader;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toList;

import dev.pricefront.site.Interval;
import dev.pricefront.site.Layout;
import dev.pricefront.site.Plan;
import dev.pricefront.site.yaml.YamlValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;

/** Reads {@code groups}, {@code pickers}, and the keys of {@code site} that arrange the page. */
final class LayoutReader {
  private LayoutReader() {}

  static List<String> groups(YamlValue.Section top) {
    return top.items("groups").stream()
        .flatMap(item -> Names.id(item, "group").stream())
        .distinct()
        .toList();
  }

  static Layout read(
      YamlValue.Section top, YamlValue.Section site, List<String> groups, List<Plan> plans) {
    var style =
        site.get("groups_as")
            .flatMap(s -> s.oneOf(Layout.GroupStyle.class))
            .orElse(Layout.GroupStyle.TABS);
    var hasShared =
        style == Layout.GroupStyle.TABS && plans.stream().anyMatch(plan -> plan.group().isEmpty());
    var shown = new ArrayList<>(groups);
    for (var group : groups) {
      if (plans.stream().noneMatch(plan -> plan.group().equals(group))) {
        top.get("groups")
            .orElseThrow()
            .warn(
                "No plan is in the group "
                    + group
                    + ", so it "
                    + (hasShared ? "has only the plans that name no group" : "is not shown")
                    + ". Add \"group: "
                    + group
                    + "\" to one, or remove it here.");
        if (!hasShared) {
          shown.remove(group);
        }
      }
    }
    return new Layout(
        site.get("default_interval")
            .flatMap(value -> defaultInterval(value, plans))
            .orElse(Interval.MONTH),
        site.get("per_month").flatMap(YamlValue::flag),
        List.copyOf(shown),
        style,
        pickers(top, plans));
  }

  private static Optional<Interval> defaultInterval(YamlValue written, List<Plan> plans) {
    var sold =
        plans.stream()
            .flatMap(plan -> plan.steps().stream())
            .flatMap(step -> step.prices().keySet().stream())
            .filter(Interval::recurs)
            .collect(toCollection(TreeSet::new));
    return written.as(
        text -> Interval.named(text).filter(sold::contains), "one of the plans' terms: " + sold);
  }

  private static List<Layout.Picker> pickers(YamlValue.Section top, List<Plan> plans) {
    var byPicker =
        plans.stream()
            .filter(plan -> !plan.picker().isEmpty())
            .collect(groupingBy(Plan::picker, LinkedHashMap::new, toList()));
    var settings = new HashMap<String, YamlValue.Section>();
    for (var entry : top.get("pickers").map(YamlValue::byName).orElse(Map.of()).values()) {
      Names.oneOf(entry.key(), "plan with the picker", byPicker.keySet())
          .ifPresent(id -> settings.put(id, entry.value().section("style", "default", "contact")));
    }
    return byPicker.entrySet().stream()
        .map(
            e ->
                picker(
                    e.getKey(),
                    settings.getOrDefault(e.getKey(), YamlValue.Section.EMPTY),
                    e.getValue(),
                    plans))
        .toList();
  }

  private static Layout.Picker picker(
      String id, YamlValue.Section keys, List<Plan> own, List<Plan> plans) {
    var steps = merged(own);
    var contact =
        plans.stream()
            .filter(plan -> plan.kind() == Plan.Kind.CONTACT && plan.isIn(own.get(0).group()))
            .flatMap(plan -> plan.url().stream())
            .findFirst();
    return new Layout.Picker(
        id,
        steps,
        keys.get("default").flatMap(step -> Names.oneOf(step, "step", steps)).orElse(steps.get(0)),
        keys.get("style")
            .flatMap(s -> s.oneOf(Layout.Picker.Style.class))
            .orElse(Layout.Picker.Style.SLIDER),
        keys.get("contact").flatMap(Names::link).or(() -> contact));
  }

  /** By size if every id is one, such as 500 or 10k. Otherwise each plan's own order is kept. */
  private static List<String> merged(List<Plan> plans) {
    var all = new ArrayList<String>();
    for (var plan : plans) {
      var ids = plan.steps().stream().map(Plan.Step::id).toList();
      var at = ids.stream().filter(all::contains).findFirst().map(all::indexOf).orElse(all.size());
      for (var id : ids) {
        if (!all.contains(id)) {
          all.add(at, id);
        }
        at = all.indexOf(id) + 1;
      }
    }
    if (all.stream().allMatch(id -> Layout.Picker.size(id).isPresent())) {
      all.sort(comparing(id -> Layout.Picker.size(id).orElseThrow()));
    }
    return List.copyOf(all);
  }
}
