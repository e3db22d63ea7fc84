package dev.pricefront.site.reader;

import static java.util.stream.Collectors.joining;

import dev.pricefront.money.Country;
import dev.pricefront.money.CountryNames;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Place;
import dev.pricefront.site.Plan;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problems;
import dev.pricefront.site.Sale;
import dev.pricefront.site.Wish;
import dev.pricefront.site.files.SiteFiles;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks introductory prices, sales and regional prices against the rest of {@code pricing.yml}.
 */
final class DiscountRules {
  private static final String GEO_BLOCKING =
      " The EU's geo-blocking rules probably require that any customer in the EU can buy at another member state's price.";

  private DiscountRules() {}

  static void check(Pricing pricing, Problems problems) {
    for (var plan : pricing.plans()) {
      plan.steps()
          .forEach(
              step ->
                  step.intro()
                      .forEach(
                          (term, intro) -> checkIntro(intro, step.prices().get(term), problems)));
      pricing.sales().stream()
          .filter(sale -> sale.plans().contains(plan.id()))
          .forEach(sale -> checkSale(sale, plan, problems));
      checkTrialWithFee(pricing, plan, problems);
    }
    checkEu(pricing, problems);
  }

  private static void checkIntro(Wish.Amounts intro, @Nullable Wish regular, Problems problems) {
    if (!(regular instanceof Wish.Amounts written)) {
      return;
    }
    var usual = written.amounts();
    for (var first : intro.amounts().values()) {
      var later = usual.get(first.currency());
      if (later != null && first.compareTo(later) >= 0) {
        problems.error(
            intro.place(),
            "The introductory " + first + " is not below the usual " + later + ". Lower it.");
      }
    }
  }

  private static void checkSale(Sale sale, Plan plan, Problems problems) {
    if (!sale.lifetime().outlasts(plan.trialDays())) {
      problems.warn(
          sale.place(),
          "The months of "
              + sale.id()
              + " run during the trial of "
              + plan.id()
              + " and may be over by its first payment, so that plan does not get the sale. Write \"duration: once\", or more months.");
    }
    if (sale.percent() == 100 && plan.prices().containsKey(Interval.ONCE)) {
      problems.error(
          sale.place(),
          "At 100% off, "
              + plan.id()
              + " would be given away for good. Leave it out of this sale's plans.");
    }
  }

  private static void checkTrialWithFee(Pricing pricing, Plan plan, Problems problems) {
    var lowersFirstPayment =
        plan.steps().stream().anyMatch(step -> !step.intro().isEmpty())
            || pricing.sales().stream()
                .anyMatch(sale -> sale.plans().contains(plan.id()) && sale.lifetime().isOnce());
    if (plan.trialDays() > 0
        && lowersFirstPayment
        && pricing.addonsOf(plan).stream()
            .anyMatch(addon -> addon.prices().containsKey(Interval.ONCE))) {
      problems.warn(
          plan.place(),
          plan.id()
              + " has a trial, a one-time add-on and a discount on its first payment. The add-on's invoice may use that discount up."
              + " Pricefront then puts it back, but Stripe's checkout may state the full price for after the trial. A sale that lasts some months avoids this.");
    }
  }

  private static void checkEu(Pricing pricing, Problems problems) {
    var eu = CountryNames.find("EU").orElseThrow();
    for (var discount : pricing.discounts()) {
      var inside = codes(discount.countries().stream().filter(eu::contains));
      if (!inside.isEmpty() && !discount.countries().containsAll(eu)) {
        problems.warn(
            discount.place(),
            "This discount is for "
                + inside
                + " but not for the rest of the EU."
                + GEO_BLOCKING
                + " Give it to all of the EU, or to none of it.");
      }
    }
    var rules = pricing.currencies();
    for (var currency : rules.restricted()) {
      var inside =
          eu.stream().filter(country -> rules.allows(currency, Optional.of(country))).toList();
      if (!inside.isEmpty() && inside.size() < eu.size()) {
        problems.warn(
            Place.of(SiteFiles.PRICING),
            "In the EU, only "
                + codes(inside.stream())
                + " may pay in "
                + currency
                + "."
                + GEO_BLOCKING
                + " Take it out of currency.restricted.");
      }
    }
  }

  private static String codes(Stream<Country> countries) {
    return countries.map(Country::code).sorted().collect(joining(", "));
  }
}
