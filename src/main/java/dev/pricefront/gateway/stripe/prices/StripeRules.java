package dev.pricefront.gateway.stripe.prices;

import static java.util.Objects.requireNonNull;

import dev.pricefront.gateway.stripe.client.StripeUnits;
import dev.pricefront.money.Money;
import dev.pricefront.money.Tariff;
import dev.pricefront.site.Addon;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Plan;
import dev.pricefront.site.PriceSlot;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problems;
import dev.pricefront.site.Sale;
import dev.pricefront.site.Wish;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** What Stripe would refuse in {@code pricing.yml}, found without asking it. */
public final class StripeRules {
  // An account's own list depends on its country, and may be shorter.
  private static final Set<String> CURRENCIES =
      Set.of(
          """
          AED AFN ALL AMD ANG AOA ARS AUD AWG AZN BAM BBD BDT BHD BIF BMD BND BOB BRL BSD BWP BYN
          BZD CAD CDF CHF CLP CNY COP CRC CVE CZK DJF DKK DOP DZD EGP ETB EUR FJD FKP GBP GEL GIP
          GMD GNF GTQ GYD HKD HNL HTG HUF IDR ILS INR ISK JMD JOD JPY KES KGS KHR KMF KRW KWD KYD
          KZT LAK LBP LKR LRD LSL MAD MDL MGA MKD MMK MNT MOP MUR MVR MWK MXN MYR MZN NAD NGN NIO
          NOK NPR NZD OMR PAB PEN PGK PHP PKR PLN PYG QAR RON RSD RUB RWF SAR SBD SCR SEK SGD SHP
          SLE SOS SRD SZL THB TJS TND TOP TRY TTD TWD TZS UAH UGX USD UYU UZS VND VUV WST XAF XCD
          XCG XOF XPF YER ZAR ZMW"""
              .split("\\s"));

  // Stripe judges the minimum in the settlement currency, so these are lower bounds.
  private static final Map<String, String> MINIMUMS =
      Map.of(
          "0.30", "GBP",
          "0.50", "ARS AUD BRL CAD CHF COP EUR IDR ILS INR NZD PHP RUB SGD USD ZAR",
          "2", "AED MYR PLN RON",
          "2.50", "DKK",
          "3", "NOK SEK",
          "4", "HKD",
          "10", "MXN THB",
          "15", "CZK",
          "50", "JPY KRW",
          "175", "HUF");
  private static final int MAX_LINES = 20;
  private static final long MAX_UNITS = 999_999_999_999L;

  private StripeRules() {}

  public static void check(Pricing pricing, Problems problems) {
    for (var written : pricing.amounts()) {
      written
          .values()
          .forEach(
              (currency, value) ->
                  complaint(value, currency, written.isRate())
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
    return CURRENCIES.contains(currency.getCurrencyCode());
  }

  private static void check(Wish wish, Problems problems, Function<Tariff, Optional<String>> rule) {
    if (wish instanceof Wish.Amounts price) {
      price
          .tariffs()
          .forEach(
              (currency, tariff) -> {
                if (tariff.tiers().stream()
                    .allMatch(tier -> complaint(tier.each(), currency, false).isEmpty())) {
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

  private static Optional<String> complaint(BigDecimal value, Currency currency, boolean isRate) {
    if (!canCharge(currency)) {
      return Optional.of("Stripe does not take " + currency + ". Remove it.");
    }
    if (isRate) {
      return Optional.empty();
    }
    var amount = Money.of(value, currency);
    var step = StripeUnits.step(currency);
    var excess = new Money(amount.minor() % step.minor(), amount.currency());
    if (excess.minor() != 0) {
      var below = amount.minus(excess);
      return Optional.of(
          "Stripe charges in steps of "
              + step
              + ", so "
              + amount.decimal()
              + " cannot be charged. Write "
              + below.decimal()
              + " or "
              + below.plus(step).decimal()
              + ".");
    }
    if (StripeUnits.of(amount) > MAX_UNITS) {
      return Optional.of(amount + " is over Stripe's maximum. Lower it.");
    }
    return Optional.empty();
  }

  /** {@code mayBeFree}: whether a subscription of 0 makes sense, as there is more to pay for. */
  private static Optional<String> underMinimum(
      Tariff tariff, int fewest, List<Integer> percents, boolean mayBeFree) {
    var minimum = minimum(tariff.currency());
    var least = tariff.cost(fewest);
    if (least.minor() == 0 && mayBeFree) {
      return Optional.empty();
    }
    var amount = tariff.isTiered() ? least : tariff.cost(1);
    var advice = " is under Stripe's minimum of " + minimum + ". Raise it.";
    if (least.compareTo(minimum) < 0) {
      return Optional.of(amount + advice);
    }
    return percents.stream()
        .filter(
            percent ->
                percent < 100
                    && least.share(100 - percent, 100, RoundingMode.HALF_DOWN).compareTo(minimum)
                        < 0)
        .findFirst()
        .map(percent -> amount + " less " + percent + "%" + advice);
  }

  /** Where Stripe counts in other units than it charges, how it rounds a discount is not known. */
  private static Optional<String> inexact(Tariff tariff, List<Integer> percents) {
    var step = StripeUnits.step(tariff.currency());
    if (step.minor() == 1 && StripeUnits.of(step) == 1) {
      return Optional.empty();
    }
    for (var tier : tariff.tiers()) {
      for (var amount : List.of(Money.of(tier.each(), tariff.currency()), tier.flat())) {
        for (var percent : percents) {
          if (amount.times(100 - percent).minor() % step.times(100).minor() != 0) {
            return Optional.of(
                amount
                    + " less "
                    + percent
                    + "% is no multiple of "
                    + step
                    + ". Choose a rounder amount.");
          }
        }
      }
    }
    return Optional.empty();
  }

  private static Money minimum(Currency currency) {
    return MINIMUMS.entrySet().stream()
        .filter(entry -> entry.getValue().contains(currency.getCurrencyCode()))
        .map(entry -> Money.of(new BigDecimal(entry.getKey()), currency))
        .findAny()
        .orElse(StripeUnits.step(currency));
  }
}
