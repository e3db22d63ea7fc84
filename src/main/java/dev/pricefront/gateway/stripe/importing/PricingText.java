package dev.pricefront.gateway.stripe.importing;

import static java.util.stream.Collectors.joining;

import dev.pricefront.money.Tariff;
import java.util.Collection;
import java.util.Currency;
import java.util.Map;

/** Writes the plans as {@code pricing.yml}. Nothing in it is free text from the account. */
final class PricingText {
  private static final String HEAD =
      """
      # Imported from Stripe. docs/pricing-file.md explains every key.
      site:
        name: Your company
        languages: [en]

      currency:
        default: %s

      checkout:
        one_subscription: true
        one_trial: true
      """;
  private static final String HOW_TO_ACCEPT =
      """
      # A commented price joins the separate Prices that Stripe has for each currency.
      # To use it, uncomment it, delete the line above it, and run "apply".
      """;
  private static final int USUAL_MAX_SEATS = 999;
  private static final int MAX_SEATS = 999_999;

  private final StringBuilder text = new StringBuilder();

  private PricingText() {}

  /** {@code plans}: by id. */
  static String of(
      Map<String, ImportedPlan> plans, Currency currency, CurrencyProposals proposals) {
    var file = new PricingText();
    file.text.append(HEAD.formatted(currency));
    if (!proposals.taxBehaviors().isEmpty()) {
      file.text.append(
          proposals.taxBehaviors().entrySet().stream()
              .map(entry -> entry.getKey() + ": " + entry.getValue())
              .collect(
                  joining(
                      ", ",
                      "\n# For the Prices that \"apply\" makes.\ntax:\n  currencies: {",
                      "}\n")));
    }
    file.text.append("\n").append(proposals.isEmpty() ? "" : HOW_TO_ACCEPT).append("plans:");
    plans.forEach(file::plan);
    return file.text.toString();
  }

  private void plan(String id, ImportedPlan plan) {
    text.append('\n');
    line(1, "- id: " + id);
    if (plan.hasSeats()) {
      line(2, "seats: {min: 1, max: " + maxSeats(plan) + "}");
    }
    if (plan.product().getTaxCode() != null && !plan.proposals().isEmpty()) {
      line(2, "tax_code: " + plan.product().getTaxCode());
    }
    if (plan.picker().isEmpty()) {
      line(2, "prices:");
      prices(3, plan.prices());
    } else {
      line(2, "picker: " + plan.picker());
      line(2, "steps:");
      plan.steps()
          .forEach(
              (step, terms) -> {
                line(3, step + ":");
                prices(4, terms.values());
              });
    }
    if (!plan.usage().isEmpty()) {
      line(2, "usage:");
    }
    for (var metered : plan.usage()) {
      line(3, "- meter: " + metered.meter().getEventName());
      var formula = metered.meter().getDefaultAggregation().getFormula();
      if (!formula.equals("sum")) {
        line(4, "aggregate: " + formula);
      }
      prices(4, metered.rates().values());
    }
  }

  /** Enough to reach the last tier. */
  private static long maxSeats(ImportedPlan plan) {
    var lastBound =
        plan.tariffs().stream()
            .flatMap(tariff -> tariff.tiers().stream())
            .mapToLong(Tariff.Tier::upTo)
            .filter(bound -> bound != Tariff.NO_BOUND)
            .max()
            .orElse(0);
    return Math.min(MAX_SEATS, Math.max(USUAL_MAX_SEATS, 2 * lastBound));
  }

  private void prices(int depth, Collection<ChosenPrice> choices) {
    for (var choice : choices) {
      line(depth, choice.chosen().term() + ": " + choice.chosen().reference());
      if (choice.hasProposal()) {
        line(depth, "# " + choice.chosen().term() + ": " + choice.proposal());
      }
    }
  }

  private void line(int depth, String line) {
    text.append("  ".repeat(depth)).append(line).append('\n');
  }
}
