package dev.pricefront.web.editor;

import dev.pricefront.site.Addon;
import dev.pricefront.site.Plan;
import dev.pricefront.site.Pricing;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The ids in pricing.yml that have words in the copy. The editor builds its form from them. */
record SiteShape(
    List<PlanShape> plans,
    List<String> addons,
    List<String> meters,
    List<String> groups,
    Map<String, List<String>> pickers) {
  record PlanShape(String id, boolean isPaid, boolean hasSeats, List<String> steps) {}

  static SiteShape of(Pricing pricing) {
    var pickers = new LinkedHashMap<String, List<String>>();
    pricing.layout().pickers().forEach(picker -> pickers.put(picker.id(), picker.steps()));
    return new SiteShape(
        pricing.plans().stream().map(SiteShape::of).toList(),
        pricing.addons().stream().map(Addon::id).toList(),
        pricing.usage().stream()
            .map(usage -> usage.meter().toLowerCase(Locale.ROOT))
            .distinct()
            .toList(),
        pricing.layout().groups(),
        pickers);
  }

  private static PlanShape of(Plan plan) {
    var steps = plan.picker().isEmpty() ? List.<Plan.Step>of() : plan.steps();
    return new PlanShape(
        plan.id(),
        plan.kind() == Plan.Kind.PAID,
        plan.quantities().max() > 1,
        steps.stream().map(Plan.Step::id).toList());
  }
}
