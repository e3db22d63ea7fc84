package dev.pricefront.site.reader;

import static java.util.stream.Collectors.toCollection;

import dev.pricefront.site.Addon;
import dev.pricefront.site.Plan;
import dev.pricefront.site.yaml.YamlValue;
import java.util.List;
import java.util.TreeSet;

/** Reads the {@code addons} list of {@code pricing.yml}. */
final class AddonReader {
  private static final int MAX_ADDONS = 100;

  private AddonReader() {}

  static List<Addon> read(List<YamlValue> items, List<Plan> plans, PriceReader prices) {
    return Names.items(
            items,
            "add-on",
            "storage",
            MAX_ADDONS,
            "id",
            "plans",
            "required",
            "quantity",
            "prices",
            "tax_code")
        .stream()
        .map(item -> addon(item, plans, prices))
        .toList();
  }

  private static Addon addon(Names.Item item, List<Plan> plans, PriceReader reader) {
    var keys = item.keys();
    var terms = keys.get("prices").map(PriceReader::terms).orElse(YamlValue.Section.EMPTY);
    if (terms.values().isEmpty()) {
      item.value()
          .error("The add-on " + item.id() + " needs prices, such as prices: {month: {EUR: 5}}.");
    }
    var quantity = keys.get("quantity");
    var perSeat =
        quantity
            .filter(YamlValue::isScalar)
            .flatMap(
                word ->
                    Names.matching(word, "(?i)seats", "\"seats\", or a range such as {max: 100}"));
    var range =
        quantity
            .filter(value -> !value.isScalar())
            .map(value -> PlanReader.range(value, "An add-on", ""));
    var addon =
        new Addon(
            item.id(),
            Names.paidPlans(keys, plans),
            keys.flag("required"),
            range.isPresent()
                ? Addon.Quantity.COUNTED
                : perSeat.isPresent() ? Addon.Quantity.PER_SEAT : Addon.Quantity.YES_OR_NO,
            range.orElse(new Plan.Seats(1, 1)),
            reader.prices(item.id(), terms, "add-on"),
            keys.get("tax_code").flatMap(Names::taxCode),
            item.value().place());
    for (var plan : plans) {
      if (plan.id().equals(addon.id())) {
        item.value().error("A plan has the id " + addon.id() + " too. Give the add-on another.");
      } else if (addon.plans().contains(plan.id()) && !addon.prices().isEmpty()) {
        checkTerms(addon, plan, item.value());
      }
    }
    return addon;
  }

  private static void checkTerms(Addon addon, Plan plan, YamlValue written) {
    var lacking =
        plan.steps().stream()
            .flatMap(step -> step.prices().keySet().stream())
            .filter(term -> !addon.prices().containsKey(addon.intervalBeside(term)))
            .collect(toCollection(TreeSet::new));
    for (var term : lacking) {
      written.error(
          term.recurs()
              ? "Stripe cannot mix terms in one checkout, and "
                  + addon.id()
                  + " has no "
                  + term
                  + " price to go with "
                  + plan.id()
                  + ". Add one, or list other plans under its plans."
              : plan.id()
                  + " is paid once, so it cannot have the recurring add-on "
                  + addon.id()
                  + ". List other plans under its plans, or sell it as a plan of its own.");
    }
  }
}
