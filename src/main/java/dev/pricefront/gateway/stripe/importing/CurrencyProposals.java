package dev.pricefront.gateway.stripe.importing;

import static java.util.stream.Collectors.joining;

import dev.pricefront.money.Currencies;
import dev.pricefront.site.TaxBehavior;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/** The currencies that the site has at once, and those that it would have with joined Prices. */
final class CurrencyProposals {
  private final Map<String, ImportedPlan> plans;
  private final List<ChosenPrice> choices;

  /** {@code plans}: by id. */
  CurrencyProposals(Map<String, ImportedPlan> plans) {
    this.plans = plans;
    this.choices = plans.values().stream().flatMap(plan -> plan.choices().stream()).toList();
  }

  boolean isEmpty() {
    return choices.stream().noneMatch(ChosenPrice::hasProposal);
  }

  /** For each currency in which the proposed amounts agree on whether they include tax. */
  Map<Currency, TaxBehavior> taxBehaviors() {
    var agreed = new TreeMap<Currency, TaxBehavior>(Currencies.BY_CODE);
    behaviors()
        .forEach(
            (currency, found) ->
                agreed.put(
                    currency,
                    found.size() == 1 ? found.iterator().next() : TaxBehavior.UNSPECIFIED));
    agreed.values().removeIf(TaxBehavior.UNSPECIFIED::equals);
    return agreed;
  }

  List<String> lines() {
    var lines = new ArrayList<String>();
    lines.add(
        "The page offers " + shared(choice -> choice.chosen().listed().options().keySet()) + ".");
    if (!isEmpty()) {
      lines.add("");
      lines.add(
          "Proposal: Stripe has a separate Price for each currency, and \"apply\" can make one that has them all.");
      plans.forEach(
          (id, plan) ->
              plan.proposals()
                  .forEach(
                      (ending, choice) ->
                          lines.add("  " + id + ending + ": " + choice.proposal())));
      lines.add(
          "These are comments in pricing.yml, which says how to use them. With all of them, the page offers "
              + shared(choice -> choice.merged().keySet())
              + ".");
    }
    for (var currency : anywhere()) {
      var lacking =
          choices.stream()
              .filter(choice -> !choice.merged().containsKey(currency))
              .map(choice -> choice.chosen().reference())
              .toList();
      if (!lacking.isEmpty()) {
        lines.add(
            currency
                + " is offered only once every Price has it. Add it to "
                + String.join(", ", lacking)
                + ".");
      }
    }
    behaviors()
        .forEach(
            (currency, found) -> {
              if (found.size() > 1) {
                lines.add(
                    "The proposed amounts in "
                        + currency
                        + " differ on whether they include tax. Set tax.currencies before \"apply\".");
              }
            });
    return lines;
  }

  private Map<Currency, Set<TaxBehavior>> behaviors() {
    var found = new TreeMap<Currency, Set<TaxBehavior>>(Currencies.BY_CODE);
    choices.stream()
        .filter(ChosenPrice::hasProposal)
        .flatMap(choice -> choice.merged().entrySet().stream())
        .forEach(
            entry ->
                found
                    .computeIfAbsent(entry.getKey(), c -> new HashSet<>())
                    .add(entry.getValue().tax()));
    return found;
  }

  private Set<Currency> anywhere() {
    var all = new TreeSet<>(Currencies.BY_CODE);
    choices.forEach(choice -> all.addAll(choice.merged().keySet()));
    return all;
  }

  private String shared(Function<ChosenPrice, Set<Currency>> currencies) {
    var shared = anywhere();
    choices.forEach(choice -> shared.retainAll(currencies.apply(choice)));
    return shared.stream().map(Currency::toString).collect(joining(", "));
  }
}
