package dev.pricefront.gateway.stripe.prices;

import static dev.pricefront.gateway.stripe.prices.StripeAmountLimits.inexact;
import static dev.pricefront.gateway.stripe.prices.StripeAmountLimits.unchargeable;
import static dev.pricefront.gateway.stripe.prices.StripeAmountLimits.underMinimum;
import static java.util.Objects.requireNonNull;

import dev.pricefront.money.Tariff;
import dev.pricefront.site.Addon;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Plan;
import dev.pricefront.site.PriceSlot;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problems;
import dev.pricefront.site.Sale;
import dev.pricefront.site.Wish;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** What Stripe would refuse in {@code pricing.yml}, found without asking it. */
public final class StripeRules {

  private static final int MAX_LINES = 20;

  private StripeRules() {}

  public static void check(Pricing pricing, Problems problems) {
    for (var written : pricing.amounts()) {
      written
          .values()
          .forEach(
              (currency, value) ->
                  unchargeable(value, currency, written.isRate())
                      .ifPresent(
                          text ->
                              problems.error(
                                  requireNonNull(written.places().get(currency)), text)));
    }
    var regional = pricing.discounts().stream().map(Pricing.Discount::percent).toList();
    for (var plan : pricing.plans()) {
      var addons = pricing.addonsOf(plan);
      for (var step : plan.steps()) {
        var hasMore = !addons.isEmpty() || !step.usage().isEmpty();
        var fewest = plan.quantities().min();
        step.prices()
            .forEach(
                (term, wish) ->
                    check(
                        wish,
                        problems,
                        tariff ->
                            underMinimum(
                                    tariff,
                                    fewest,
                                    regional,
                                    term.recurs() && (hasMore || tariff.isTiered()))
                                .or(() -> inexact(tariff, regional))));
        step.intro()
            .values()
            .forEach(
                intro ->
                    check(
                        intro, problems, tariff -> underMinimum(tariff, fewest, List.of(), true)));
        checkLines(plan, step, addons, problems);
      }
      if (plan.trialDays() > 0) {
        // During the trial a one-time add-on is charged by itself.
        addons.stream()
            .flatMap(addon -> Stream.ofNullable(addon.prices().get(Interval.ONCE)))
            .forEach(
                fee -> check(fee, problems, tariff -> underMinimum(tariff, 1, regional, true)));
      }
    }
    pricing.sales().forEach(sale -> checkSale(sale, pricing, problems));
    for (var addon : pricing.addons()) {
      addon
          .prices()
          .values()
          .forEach(wish -> check(wish, problems, tariff -> inexact(tariff, regional)));
    }
  }

  public static boolean canCharge(Currency currency) {
    return StripeAmountLimits.canCharge(currency);
  }

  private static void check(Wish wish, Problems problems, Function<Tariff, Optional<String>> rule) {
    if (wish instanceof Wish.Amounts price) {
      price
          .tariffs()
          .forEach(
              (currency, tariff) -> {
                if (tariff.tiers().stream()
                    .allMatch(tier -> unchargeable(tier.each(), currency, false).isEmpty())) {
                  rule.apply(tariff)
                      .ifPresent(
                          text ->
                              problems.error(requireNonNull(price.places().get(currency)), text));
                }
              });
    }
  }

  /** One error at the sale, however many prices it would break. */
  private static void checkSale(Sale sale, Pricing pricing, Problems problems) {
    var percent = List.of(sale.percent());
    for (var slot : pricing.slots()) {
      var id = slot.product().id();
      if (slot.product().kind() != PriceSlot.Kind.PLAN
          || !sale.plans().contains(id)
          || !(slot.wish() instanceof Wish.Amounts price)) {
        continue;
      }
      var fewest = pricing.plan(id).orElseThrow().quantities().min();
      for (var tariff : price.tariffs().values()) {
        var complaint =
            underMinimum(tariff, fewest, percent, true).or(() -> inexact(tariff, percent));
        if (complaint.isPresent() && underMinimum(tariff, fewest, List.of(), true).isEmpty()) {
          problems.error(
              sale.place(),
              "The sale "
                  + sale.id()
                  + " does not suit the price on line "
                  + price.place().line()
                  + ": "
                  + complaint.get()
                  + " Or change the percent.");
          return;
        }
      }
    }
  }

  private static void checkLines(Plan plan, Plan.Step step, List<Addon> addons, Problems problems) {
    var oneTime =
        addons.stream().filter(addon -> addon.prices().containsKey(Interval.ONCE)).count();
    var recurring = 1 + step.usage().size() + addons.size() - oneTime;
    if (!step.prices().containsKey(Interval.ONCE) && Math.max(oneTime, recurring) > MAX_LINES) {
      problems.error(
          plan.place(),
          "Stripe takes "
              + MAX_LINES
              + " recurring lines and "
              + MAX_LINES
              + " one-time lines in a checkout, and "
              + plan.id()
              + " could have "
              + recurring
              + " and "
              + oneTime
              + ". Bundle some add-ons, or offer them with other plans only.");
    }
  }
}
