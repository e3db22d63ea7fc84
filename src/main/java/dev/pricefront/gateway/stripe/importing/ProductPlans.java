package dev.pricefront.gateway.stripe.importing;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;

import com.stripe.model.Product;
import com.stripe.model.billing.Meter;
import dev.pricefront.site.Interval;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Makes plans of one Product: one for its recurring Prices and usage, one for its one-time Prices.
 */
final class ProductPlans {
  private static final int MAX_STEPS = 60;
  private static final int MAX_METERS = 19;

  private final Product product;
  private final PriceChooser chooser;
  private final Map<String, Meter> meters;

  /** {@code meters}: the account's active ones, by id. */
  ProductPlans(Product product, PriceChooser chooser, Map<String, Meter> meters) {
    this.product = product;
    this.chooser = chooser;
    this.meters = meters;
  }

  List<ImportedPlan> of(List<PriceCandidate> candidates) {
    var recurring = plan(candidates.stream().filter(one -> one.term().recurs()).toList());
    var once = plan(candidates.stream().filter(one -> !one.term().recurs()).toList());
    return Stream.concat(recurring.stream(), once.stream()).toList();
  }

  private Optional<ImportedPlan> plan(List<PriceCandidate> candidates) {
    var licensed = candidates.stream().filter(one -> !one.isMetered()).toList();
    var steps = new LinkedHashMap<String, SortedMap<Interval, ChosenPrice>>();
    var picker = picker(licensed);
    (picker.isEmpty() ? Map.of("", licensed) : byStep(licensed))
        .forEach((id, rivals) -> steps.put(id, chooser.byTerm(rivals)));
    var usage =
        usage(candidates.stream().filter(PriceCandidate::isMetered).toList(), steps.values());
    steps.values().removeIf(Map::isEmpty);
    return steps.isEmpty()
        ? Optional.empty()
        : Optional.of(new ImportedPlan(product, picker, steps, usage));
  }

  /**
   * Empty unless Prices of one term state different sizes. Otherwise it is named after their unit.
   */
  private static String picker(List<PriceCandidate> candidates) {
    Function<List<PriceCandidate>, Stream<StepLabel>> labels =
        some -> some.stream().flatMap(one -> StepLabel.of(one.price()).stream());
    var hasSteps =
        candidates.stream().collect(groupingBy(PriceCandidate::term)).values().stream()
            .anyMatch(rivals -> labels.apply(rivals).map(StepLabel::size).distinct().count() > 1);
    if (!hasSteps) {
      return "";
    }
    return labels
        .apply(candidates)
        .filter(label -> !label.unit().isEmpty())
        .max(comparing(StepLabel::size))
        .map(StepLabel::unit)
        .orElse("size");
  }

  private Map<String, List<PriceCandidate>> byStep(List<PriceCandidate> candidates) {
    var bySize = new TreeMap<StepLabel, List<PriceCandidate>>(comparing(StepLabel::size));
    for (var candidate : candidates) {
      var label = StepLabel.of(candidate.price());
      if (label.isEmpty()) {
        chooser.leaveOut(
            candidate, "states no size in its nickname or lookup key, unlike the plan's steps");
      } else if (bySize.size() == MAX_STEPS && !bySize.containsKey(label.get())) {
        chooser.leaveOut(candidate, "is beyond the " + MAX_STEPS + " steps that a plan may have");
      } else {
        bySize.computeIfAbsent(label.get(), size -> new ArrayList<>()).add(candidate);
      }
    }
    var steps = new LinkedHashMap<String, List<PriceCandidate>>();
    bySize.forEach((label, rivals) -> steps.put(label.id(), rivals));
    return steps;
  }

  /**
   * The usage that can be billed with these prices. A price that lacks one of the rates is removed,
   * since its buyers would get that usage for nothing.
   */
  private List<ImportedPlan.Metered> usage(
      List<PriceCandidate> metered, Collection<SortedMap<Interval, ChosenPrice>> steps) {
    var usage = new ArrayList<ImportedPlan.Metered>();
    for (var charge : byMeter(metered)) {
      var event = charge.meter().getEventName();
      var prices = steps.stream().flatMap(terms -> terms.values().stream()).toList();
      if (prices.isEmpty()) {
        charge
            .rates()
            .forEach(
                (term, rate) ->
                    chooser.leaveOut(
                        rate.chosen(),
                        "is for usage, and its Product has no base price. To bill it with a plan, give that plan \"usage: [{meter: %s, %s: %s}]\""
                            .formatted(event, term, rate.chosen().reference())));
      } else if (usage.size() == MAX_METERS) {
        leaveOut(
            charge.rates(),
            rate -> true,
            "is beyond the " + MAX_METERS + " meters that one checkout can take");
      } else {
        if (prices.stream().anyMatch(price -> fits(price, charge))) {
          steps.forEach(
              terms ->
                  leaveOut(
                      terms,
                      price -> !fits(price, charge),
                      "has no rate for "
                          + event
                          + " with its term and default currency, which Stripe needs to bill the two together"));
        }
        usage.add(charge);
      }
    }
    for (var charge : usage) {
      leaveOut(
          charge.rates(),
          rate ->
              steps.stream()
                  .map(terms -> terms.get(rate.chosen().term()))
                  .noneMatch(price -> price != null && fits(price, charge)),
          "has no base price with its term and default currency, so this usage is not billed");
    }
    usage.removeIf(charge -> charge.rates().isEmpty());
    return usage;
  }

  private List<ImportedPlan.Metered> byMeter(List<PriceCandidate> metered) {
    var byEvent = new TreeMap<Meter, List<PriceCandidate>>(comparing(Meter::getEventName));
    for (var candidate : metered) {
      var meter = meters.get(requireNonNullElse(candidate.price().getRecurring().getMeter(), ""));
      if (meter == null) {
        chooser.leaveOut(
            candidate,
            "has no active Billing Meter that this key may read, so this usage is not billed");
      } else if (!meter.getEventName().matches("(?!null$)\\w[\\w.-]{0,99}")) {
        chooser.leaveOut(
            candidate,
            "has a meter whose event name pricing.yml cannot take, so this usage is not billed");
      } else {
        byEvent.computeIfAbsent(meter, same -> new ArrayList<>()).add(candidate);
      }
    }
    return byEvent.entrySet().stream()
        .map(entry -> new ImportedPlan.Metered(entry.getKey(), chooser.byTerm(entry.getValue())))
        .toList();
  }

  /** The lines of one Session must share their term and their default currency. */
  private static boolean fits(ChosenPrice price, ImportedPlan.Metered charge) {
    var rate = charge.rates().get(price.chosen().term());
    return rate != null && rate.chosen().home().equals(price.chosen().home());
  }

  private void leaveOut(
      Map<Interval, ChosenPrice> terms, Predicate<ChosenPrice> unwanted, String reason) {
    for (var choice : terms.values().stream().filter(unwanted).toList()) {
      chooser.leaveOut(choice.chosen(), reason);
      terms.remove(choice.chosen().term());
    }
  }
}
