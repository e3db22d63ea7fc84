package dev.pricefront.catalog;

import dev.pricefront.money.Numeral;
import dev.pricefront.site.Layout;
import dev.pricefront.site.Plan;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Sale;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;

/**
 * What a visitor has chosen on the page, apart from the term and the currency. Every state of the
 * page has a URL, and these are its parameters. Only what {@code pricing.yml} knows is kept.
 *
 * @param addons counts by add-on
 * @param steps by picker, where that is not at its default
 * @param usage what was typed into the calculator, by meter
 * @param group empty if none is named
 * @param plans the only ones to show; empty for all
 * @param unknown the first parameter whose value is not on offer
 */
public record Choices(
    Optional<Integer> quantity,
    Map<String, Integer> addons,
    Map<String, String> steps,
    Map<String, Long> usage,
    String group,
    Set<String> plans,
    String code,
    Optional<String> unknown) {

  public static final String QUANTITY = "quantity";
  public static final String ADDON = "addon.";
  public static final String STEP = "step.";
  public static final String USAGE = "usage.";
  public static final String GROUP = "group";
  public static final String PLANS = "plans";
  public static final String CODE = "code";
  private static final long MAX_USAGE = 999_999_999_999L;
  public static final Choices NONE =
      new Choices(
          Optional.empty(), Map.of(), Map.of(), Map.of(), "", Set.of(), "", Optional.empty());

  private static final Pattern COUNT = Pattern.compile("[0-9]{1,7}");

  /**
   * Reads a URL's parameters. One for a feature that the site does not use is ignored, as it may be
   * meant for another program.
   */
  public static Choices read(Map<String, String> parameters, Pricing pricing) {
    if (parameters.isEmpty()) {
      return NONE;
    }
    var reader = new Reader(pricing);
    parameters.forEach((name, value) -> reader.read(name, value.strip()));
    return reader.choices();
  }

  /** A count as a form or a URL has it. */
  public static Optional<Integer> count(String digits) {
    return COUNT.matcher(digits).matches()
        ? Optional.of(Integer.valueOf(digits))
        : Optional.empty();
  }

  /** As people type it: 12.5, 1,500 or 2m. A part of a unit counts as a whole one. */
  private static Optional<Long> units(String typed) {
    return Layout.Picker.size(typed)
        .or(() -> Numeral.read(typed).map(Numeral::value))
        .filter(number -> number.compareTo(BigDecimal.valueOf(MAX_USAGE)) <= 0)
        .map(number -> number.setScale(0, RoundingMode.CEILING).longValueExact());
  }

  /** Whether there are few enough such pages for each to be cached. */
  public boolean isCommon() {
    return quantity.isEmpty() && addons.isEmpty() && usage.isEmpty() && unknown.isEmpty();
  }

  public boolean includes(Plan plan) {
    return plans.isEmpty() || plans.contains(plan.id());
  }

  /** The position of this plan's picker; empty if it has none. */
  public String stepOf(Plan plan, Layout layout) {
    return layout.picker(plan.picker()).map(this::positionOf).orElse("");
  }

  public String positionOf(Layout.Picker picker) {
    return steps.getOrDefault(picker.id(), picker.defaultStep());
  }

  /** The purchase of this offer with these choices. A seat count is clamped to the plan's range. */
  public Purchase purchaseOf(Offer offer) {
    return offer.purchase(offer.plan().quantities().clamp(quantity.orElse(0)), addons);
  }

  /** As a URL has them. */
  public Map<String, String> parameters() {
    var parameters = new LinkedHashMap<String, String>();
    parameters.put(GROUP, group);
    parameters.put(PLANS, String.join(",", plans));
    steps.forEach((picker, step) -> parameters.put(STEP + picker, step));
    quantity.ifPresent(count -> parameters.put(QUANTITY, count.toString()));
    addons.forEach((id, count) -> parameters.put(ADDON + id, count.toString()));
    usage.forEach((meter, units) -> parameters.put(USAGE + meter, units.toString()));
    parameters.put(CODE, code);
    parameters.values().removeIf(String::isEmpty);
    return parameters;
  }

  private static final class Reader {
    private final Pricing pricing;
    private final Map<String, Integer> addons = new TreeMap<>();
    private final Map<String, String> steps = new TreeMap<>();
    private final Map<String, Long> usage = new TreeMap<>();
    private Optional<Integer> quantity = Optional.empty();
    private String group = "";
    private final Set<String> plans = new TreeSet<>();
    private String code = "";
    private Optional<String> unknown = Optional.empty();

    Reader(Pricing pricing) {
      this.pricing = pricing;
    }

    void read(String name, String value) {
      if (!value.isEmpty() && !accept(name, value) && unknown.isEmpty()) {
        unknown = Optional.of(name);
      }
    }

    Choices choices() {
      return new Choices(quantity, addons, steps, usage, group, plans, code, unknown);
    }

    private boolean accept(String name, String value) {
      var layout = pricing.layout();
      var rest = name.substring(name.indexOf('.') + 1);
      var id = rest.toLowerCase(Locale.ROOT);
      var word = value.toLowerCase(Locale.ROOT);
      if (name.equals(QUANTITY)) {
        quantity = count(value);
      } else if (name.startsWith(ADDON) && !pricing.addons().isEmpty()) {
        var count = pricing.addon(id).flatMap(addon -> count(value));
        count.filter(n -> n > 0).ifPresent(n -> addons.put(id, n));
        return count.isPresent();
      } else if (name.startsWith(STEP) && !layout.pickers().isEmpty()) {
        var picker = layout.picker(id).filter(p -> p.positions().contains(word));
        picker.filter(p -> !p.defaultStep().equals(word)).ifPresent(p -> steps.put(id, word));
        return picker.isPresent();
      } else if (name.startsWith(USAGE)
          && pricing.usage().stream().anyMatch(u -> u.meter().equals(rest))) {
        var used = units(word);
        used.ifPresent(units -> usage.put(rest, units));
        return used.isPresent();
      } else if (name.equals(GROUP) && !layout.groups().isEmpty()) {
        group = layout.groups().contains(word) ? word : "";
        return !group.isEmpty();
      } else if (name.equals(PLANS)) {
        var ids = List.of(word.split("[\\s,]+", 0));
        ids.stream().filter(one -> pricing.plan(one).isPresent()).forEach(plans::add);
        return plans.containsAll(ids);
      } else if (name.equals(CODE) && !pricing.sales().isEmpty()) {
        code =
            pricing.sales().stream()
                .map(Sale::code)
                .filter(value::equalsIgnoreCase)
                .findAny()
                .orElse("");
        return !code.isEmpty();
      }
      return true;
    }
  }
}
