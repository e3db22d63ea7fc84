package dev.pricefront.gateway.stripe.importing;

import com.stripe.model.Product;
import com.stripe.model.billing.Meter;
import dev.pricefront.money.Tariff;
import dev.pricefront.site.Interval;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * One plan of the new file.
 *
 * @param picker empty if it has no steps
 * @param steps in rising order; a plan with no picker has one, whose id is empty
 */
record ImportedPlan(
    Product product,
    String picker,
    Map<String, SortedMap<Interval, ChosenPrice>> steps,
    List<Metered> usage) {

  record Metered(Meter meter, SortedMap<Interval, ChosenPrice> rates) {}

  List<ChosenPrice> prices() {
    return steps.values().stream().flatMap(terms -> terms.values().stream()).toList();
  }

  /** Its prices, and its rates for usage. */
  List<ChosenPrice> choices() {
    var rates = usage.stream().flatMap(metered -> metered.rates().values().stream());
    return Stream.concat(prices().stream(), rates).toList();
  }

  /**
   * Whether it seems to be sold per seat: it has tiers, or a unit label that usage or steps do not
   * explain.
   */
  boolean hasSeats() {
    return tariffs().stream().anyMatch(Tariff::isTiered)
        || (product.getUnitLabel() != null && usage.isEmpty() && picker.isEmpty());
  }

  /** Of its prices, each in its own default currency. */
  List<Tariff> tariffs() {
    return prices().stream().map(ChosenPrice::chosen).map(one -> one.tariff(one.home())).toList();
  }

  boolean recurs() {
    return prices().get(0).chosen().term().recurs();
  }

  /** By what follows the plan's id in the lookup key that {@code apply} would give each. */
  Map<String, ChosenPrice> proposals() {
    var proposals = new LinkedHashMap<String, ChosenPrice>();
    BiConsumer<String, SortedMap<Interval, ChosenPrice>> add =
        (part, terms) ->
            terms.forEach(
                (term, choice) ->
                    proposals.put((part.isEmpty() ? "_" : "_" + part + "_") + term, choice));
    steps.forEach(add);
    usage.forEach(metered -> add.accept(metered.meter().getEventName(), metered.rates()));
    proposals.values().removeIf(choice -> !choice.hasProposal());
    return proposals;
  }
}
