package dev.pricefront.site.reader;

import dev.pricefront.site.Interval;
import dev.pricefront.site.Layout;
import dev.pricefront.site.Plan;
import dev.pricefront.site.Wish;
import dev.pricefront.site.yaml.YamlValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Reads one plan's prices: those of each of its {@code steps}, or else its only ones. */
final class StepReader {
  private static final int MAX_STEPS = 60;
  private static final Plan.Step UNPRICED = unpriced("");

  private final Names.Item plan;
  private final PriceReader prices;

  StepReader(Names.Item plan, PriceReader prices) {
    this.plan = plan;
    this.prices = prices;
  }

  /** A free or contact plan lists the steps at which it is offered. */
  List<Plan.Step> unpriced() {
    var steps =
        plan.keys().items("steps").stream()
            .flatMap(item -> id(item).stream())
            .distinct()
            .map(StepReader::unpriced)
            .toList();
    return steps.isEmpty() ? List.of(UNPRICED) : steps;
  }

  List<Plan.Step> priced() {
    var keys = plan.keys();
    var usage = new UsageReader(prices, plan.id(), keys.items("usage"));
    var written = keys.get("steps").orElse(null);
    if (written == null) {
      if (keys.get("prices").map(YamlValue::writtenEntries).orElse(List.of()).isEmpty()) {
        plan.value()
            .error("Plan " + plan.id() + " needs prices, or \"kind: free\" or \"kind: contact\".");
      }
      var terms = keys.get("prices").map(PriceReader::terms).orElse(YamlValue.Section.EMPTY);
      return List.of(step("", terms, keys.get("intro"), usage));
    }
    for (var key : List.of("prices", "intro")) {
      keys.get(key)
          .ifPresent(
              value ->
                  value.errorInUse(
                      "A plan with steps has its " + key + " in each step. Move this there."));
    }
    var entries = written.byName().values();
    if (entries.isEmpty() || entries.size() > MAX_STEPS) {
      written.error("List from 1 to " + MAX_STEPS + " steps, each as 10k: {month: {EUR: 14}}.");
      return List.of(UNPRICED);
    }
    var steps = new ArrayList<Plan.Step>();
    for (var entry : entries) {
      var terms = PriceReader.terms(entry.value(), "intro", "usage");
      if (PriceReader.byTerm(terms).isEmpty()) {
        entry
            .key()
            .error(
                "This step has no price. Add one, such as month: {EUR: 14}, or remove the step.");
      }
      id(entry.key()).ifPresent(id -> steps.add(step(id, terms, terms.get("intro"), usage)));
    }
    return steps.isEmpty() ? List.of(UNPRICED) : List.copyOf(steps);
  }

  private Plan.Step step(
      String id, YamlValue.Section terms, Optional<YamlValue> intro, UsageReader usage) {
    var owner = id.isEmpty() ? plan.id() : plan.id() + "_" + id;
    var regular = prices.prices(owner, terms, "plan");
    var first = new TreeMap<Interval, Wish.Amounts>();
    PriceReader.byTerm(intro.map(PriceReader::terms).orElse(YamlValue.Section.EMPTY))
        .forEach(
            (term, value) -> {
              if (!term.recurs() || !regular.containsKey(term)) {
                value.error(
                    "An introductory price needs a recurring price under the same term. To lower a one-time price, use a sale.");
              } else if (PriceReader.hasTiers(value)
                  || terms.get(term.toString()).filter(PriceReader::hasTiers).isPresent()) {
                value.error(
                    "A price with tiers cannot have an introductory amount. Use a sale with \"duration: once\".");
              } else if (prices.read(owner + "_" + term + " intro", value, Optional.empty())
                  instanceof Wish.Amounts amounts) {
                first.put(term, amounts);
              } else {
                value.error("An introductory price is written as amounts, such as {EUR: 5}.");
              }
            });
    return new Plan.Step(id, regular, first, usage.at(id, terms.items("usage"), regular.keySet()));
  }

  private static Optional<String> id(YamlValue written) {
    return Names.matching(
            written,
            "(?i)(?!" + Layout.Picker.MORE + "$)[a-z0-9][\\w.-]{0,19}",
            "a step id. Use up to 20 letters, digits, dots, hyphens and underscores, such as 10k, but not the word \"more\"")
        .map(id -> id.toLowerCase(Locale.ROOT));
  }

  private static Plan.Step unpriced(String id) {
    return new Plan.Step(id, Collections.emptySortedMap(), Map.of(), List.of());
  }
}
