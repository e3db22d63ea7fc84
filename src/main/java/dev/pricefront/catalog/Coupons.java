package dev.pricefront.catalog;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.pricefront.site.Interval;
import dev.pricefront.site.Plan;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problems;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The discounts of {@code pricing.yml} for which the gateway has a coupon, and who gets which. */
final class Coupons {
  private final Pricing pricing;
  private final PriceList prices;
  private final Map<Integer, CouponSpec> regional = new HashMap<>();
  private final Map<String, CouponSpec> sales = new HashMap<>();

  Coupons(Pricing pricing, PriceList prices) {
    this.pricing = pricing;
    this.prices = prices;
    for (var discount : pricing.discounts()) {
      var id = prices.coupons().get(discount.percent());
      if (id != null) {
        regional.put(discount.percent(), CouponSpec.regional(id, discount));
      }
    }
    for (var sale : pricing.sales()) {
      CouponSpec.ofSale(sale, pricing, prices.prices())
          .filter(this::exists)
          .ifPresent(spec -> sales.put(sale.id(), spec));
    }
  }

  Set<String> runningSales(Instant now, String code) {
    var running = new HashSet<String>();
    for (var sale : pricing.sales()) {
      if (sale.runsAt(now) && sale.isOpenTo(code) && sales.containsKey(sale.id())) {
        running.add(sale.id());
      }
    }
    return running;
  }

  List<CouponSpec> of(Plan plan, Plan.Step step, Interval interval, Terms terms) {
    if (terms.eligibility().changesTo(interval)) {
      return known().filter(spec -> terms.eligibility().keptCoupons().contains(spec.id())).toList();
    }
    var coupons = new ArrayList<CouponSpec>();
    Optional.ofNullable(regional.get(terms.discount())).ifPresent(coupons::add);
    for (var sale : pricing.sales()) {
      var spec = sales.get(sale.id());
      if (spec != null
          && terms.sales().contains(sale.id())
          && sale.plans().contains(plan.id())
          && sale.lifetime().outlasts(plan.trialDays())
          && !wouldLowerUsage(spec, step)) {
        coupons.add(spec);
      }
    }
    CouponSpec.ofIntro(step, interval, pricing, prices.prices())
        .filter(spec -> exists(spec) && spec.amountOff().containsKey(terms.currency()))
        .ifPresent(coupons::add);
    return List.copyOf(coupons);
  }

  Set<String> lasting(Set<String> ids) {
    return known()
        .filter(spec -> spec.lifetime().isForever())
        .map(CouponSpec::id)
        .filter(ids::contains)
        .collect(toSet());
  }

  int keptPercent(Eligibility eligibility) {
    return regional.values().stream()
        .filter(spec -> eligibility.keptCoupons().contains(spec.id()))
        .mapToInt(CouponSpec::percent)
        .max()
        .orElse(0);
  }

  private Stream<CouponSpec> known() {
    return Stream.concat(regional.values().stream(), sales.values().stream());
  }

  void check(Problems problems) {
    var noCoupon = " is not shown, as Stripe has no coupon for it. Run \"apply\".";
    pricing.discounts().stream()
        .filter(discount -> !regional.containsKey(discount.percent()))
        .forEach(discount -> problems.warn(discount.place(), "This discount" + noCoupon));
    for (var spec : CouponSpec.allOf(pricing, prices.prices())) {
      if (!exists(spec)) {
        problems.warn(
            spec.place(),
            (spec.kind() == CouponSpec.Kind.SALE ? "This sale" : "This introductory price")
                + noCoupon);
      }
    }
    pricing.plans().forEach(plan -> plan.steps().forEach(step -> check(plan, step, problems)));
  }

  private void check(Plan plan, Plan.Step step, Problems problems) {
    step.intro()
        .forEach(
            (term, intro) -> {
              if (CouponSpec.ofIntro(step, term, pricing, prices.prices()).isEmpty()) {
                problems.warn(
                    intro.place(),
                    "This introductory price is not shown, as its Price has tiers or is no dearer. Lower it, or use a sale.");
              }
            });
    for (var sale : pricing.sales()) {
      var spec = sales.get(sale.id());
      if (spec != null && sale.plans().contains(plan.id()) && wouldLowerUsage(spec, step)) {
        problems.warn(
            sale.place(),
            plan.id()
                + " does not get this sale. Its usage is on the same Product, so the coupon would lower that too for some months."
                + " Write \"duration: once\", or move the usage to a Product of its own.");
      }
    }
  }

  /** Whether a coupon for some months would also lower a usage rate, which the page cannot show. */
  private boolean wouldLowerUsage(CouponSpec spec, Plan.Step step) {
    return spec.lifetime().isForMonths()
        && step.usage().stream()
            .flatMap(usage -> usage.prices().values().stream())
            .anyMatch(
                wish ->
                    spec.products()
                        .contains(requireNonNull(prices.prices().get(wish.reference())).product()));
  }

  private boolean exists(CouponSpec spec) {
    return prices.offerCoupons().contains(spec.id());
  }
}
