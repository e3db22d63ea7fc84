package dev.pricefront.site.reader;

import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Plan;
import dev.pricefront.site.yaml.YamlValue;
import java.util.List;
import java.util.Set;

/** Reads the {@code plans} list of {@code pricing.yml}. */
final class PlanReader {
  static final int MAX_SEATS = 999_999;

  private static final int MAX_PLANS = 200;
  private static final int MAX_TRIAL_DAYS = 730;
  private static final List<String> ONLY_PAID =
      List.of("prices", "seats", "trial_days", "trial_card", "intro", "usage", "tax_code");

  private PlanReader() {}

  static List<Plan> read(List<YamlValue> items, List<String> groups, PriceReader prices) {
    return Names.items(
            items,
            "plan",
            "pro",
            MAX_PLANS,
            "id",
            "kind",
            "url",
            "highlight",
            "trial_days",
            "trial_card",
            "seats",
            "prices",
            "intro",
            "usage",
            "group",
            "picker",
            "steps",
            "tax_code")
        .stream()
        .map(item -> plan(item, groups, prices))
        .toList();
  }

  private static Plan plan(Names.Item item, List<String> groups, PriceReader prices) {
    var id = item.id();
    var keys = item.keys();
    var kind = keys.get("kind").flatMap(k -> k.oneOf(Plan.Kind.class)).orElse(Plan.Kind.PAID);
    if (kind != Plan.Kind.PAID) {
      checkUnpaid(item, kind);
    }
    var reader = new StepReader(item, prices);
    var steps = kind == Plan.Kind.PAID ? reader.priced() : reader.unpriced();
    var trialDays = keys.get("trial_days").flatMap(d -> d.number(0, MAX_TRIAL_DAYS)).orElse(0);
    if (trialDays > 0
        && steps.stream().anyMatch(step -> step.prices().keySet().equals(Set.of(Interval.ONCE)))) {
      item.value()
          .error("Plan " + id + " is paid once, so it cannot have a trial. Remove trial_days.");
    }
    var trialCard = keys.get("trial_card").flatMap(YamlValue::flag).orElse(true);
    if (!trialCard && trialDays == 0) {
      item.value()
          .warn("Plan " + id + " has no trial, so trial_card does nothing. Add trial_days.");
    }
    var hasSteps = !steps.get(0).id().isEmpty();
    if (!hasSteps && keys.get("steps").isEmpty()) {
      keys.get("picker")
          .ifPresent(picker -> picker.errorInUse("A plan with a picker needs steps."));
    }
    return new Plan(
        id,
        kind,
        keys.get("url").flatMap(Names::link),
        keys.flag("highlight"),
        trialDays,
        trialCard,
        keys.get("seats").map(seats -> range(seats, "A plan", " seats")),
        keys.get("group").flatMap(group -> Names.oneOf(group, "group", groups)).orElse(""),
        hasSteps ? keys.get("picker").flatMap(picker -> Names.id(picker, "picker")).orElse(id) : "",
        steps,
        keys.get("tax_code").flatMap(Names::taxCode),
        item.value().place());
  }

  private static void checkUnpaid(Names.Item item, Plan.Kind kind) {
    for (var key : ONLY_PAID) {
      item.keys()
          .get(key)
          .ifPresent(
              value ->
                  value.errorInUse(
                      "A "
                          + EnumNames.of(kind)
                          + " plan has no "
                          + key
                          + ". "
                          + (value.place().equals(value.placeOfUse())
                              ? "Remove it."
                              : "Add \"" + key + ": null\" to this plan.")));
    }
    if (item.keys().get("url").isEmpty()) {
      item.value().error("Plan " + item.id() + " needs a url for its button to lead to.");
    }
  }

  /**
   * Reads {@code {min: 2, max: 100}}. {@code subject} and {@code unit} are for the error message.
   */
  static Plan.Seats range(YamlValue written, String subject, String unit) {
    var keys = written.section("min", "max");
    int min = keys.get("min").flatMap(n -> n.number(1, MAX_SEATS)).orElse(1);
    int max = keys.get("max").flatMap(n -> n.number(1, MAX_SEATS)).orElse(Math.max(min, 999));
    if (max < min) {
      written.error(
          subject + " cannot have at least " + min + unit + " and at most " + max + ". Raise max.");
    }
    return new Plan.Seats(min, Math.max(min, max));
  }
}
