package dev.pricefront.web.view;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.pricefront.catalog.Choices;
import dev.pricefront.catalog.Wording;
import dev.pricefront.site.Layout;
import dev.pricefront.site.Plan;
import dev.pricefront.site.Pricing;
import gg.jte.Content;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Works out, and keeps, which plans a page shows and what follows from them. */
final class PlanArrangements {
  private static final int MAX_ARRANGEMENTS = 64;

  private final Wording wording;
  private final Pricing pricing;
  private final Layout layout;
  private final Cache<ArrangementKey, Arrangement> arrangements =
      Caffeine.newBuilder().maximumSize(MAX_ARRANGEMENTS).executor(Runnable::run).build();

  /** {@code group}: empty for all plans. */
  private record ArrangementKey(
      String group, Set<String> plans, Map<String, String> steps, String canonical) {}

  /** What follows from a group and the pickers' positions. */
  record Arrangement(
      List<Plan> plans,
      List<Prices.Row> comparison,
      IntervalSwitch terms,
      Content structuredData) {}

  PlanArrangements(Wording wording) {
    this.wording = wording;
    this.pricing = wording.catalog().pricing();
    this.layout = pricing.layout();
  }

  Arrangement of(String group, Choices choices, String canonical) {
    return arrangements.get(
        new ArrangementKey(group, choices.plans(), choices.steps(), canonical),
        key -> {
          var plans =
              pricing.plans().stream()
                  .filter(plan -> isShownIn(plan, group) && choices.includes(plan))
                  .toList();
          var steps =
              plans.stream()
                  .map(plan -> StepPickers.nearestStep(plan, choices.stepOf(plan, layout), layout))
                  .toList();
          var offers =
              plans.stream()
                  .flatMap(
                      plan ->
                          plan.step(choices.stepOf(plan, layout)).stream()
                              .flatMap(
                                  step ->
                                      wording
                                          .catalog()
                                          .offers(plan, step, wording.terms())
                                          .stream()))
                  .toList();
          return new Arrangement(
              plans,
              Comparison.rows(group, plans, steps, wording),
              IntervalSwitch.of(plans, offers, wording),
              StructuredData.of(offers, wording, canonical));
        });
  }

  /**
   * A plan with no group appears in every tab. If groups are sections, it appears only in the last.
   */
  private boolean isShownIn(Plan plan, String group) {
    var groups = layout.groups();
    var onlyLast =
        plan.group().isEmpty()
            && !group.isEmpty()
            && layout.groupStyle() == Layout.GroupStyle.SECTIONS;
    return onlyLast ? group.equals(groups.get(groups.size() - 1)) : plan.isIn(group);
  }
}
