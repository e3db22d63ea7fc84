package dev.pricefront.catalog;

import static java.util.Objects.requireNonNull;

import dev.pricefront.money.Country;
import dev.pricefront.money.Currencies;
import dev.pricefront.money.Money;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Plan;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problems;
import dev.pricefront.site.Wish;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Currency;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/** What is sold and at what price: the plans of the file with the gateway's amounts. Immutable. */
public final class Catalog {
  private final Pricing pricing;
  private final PriceList prices;
  private final Set<Currency> currencies;
  private final Map<Country, Integer> discounts = new HashMap<>();
  private final Coupons coupons;

  /** Throws {@link SiteException} if a Price is missing or does not match its plan. */
  public Catalog(Pricing pricing, PriceList prices) {
    mismatches(pricing, prices).throwIfErrors();
    this.pricing = pricing;
    this.prices = prices;
    this.currencies = Collections.unmodifiableSet(sharedCurrencies());
    this.coupons = new Coupons(pricing, prices);
    pricing.discounts().stream()
        .filter(discount -> prices.coupons().containsKey(discount.percent()))
        .forEach(d -> d.countries().forEach(country -> discounts.put(country, d.percent())));
  }

  public static boolean covers(Pricing pricing, PriceList prices) {
    return !mismatches(pricing, prices).hasErrors();
  }

  public Pricing pricing() {
    return pricing;
  }

  public PriceList prices() {
    return prices;
  }

  public List<Plan> plans() {
    return pricing.plans();
  }

  /** The currencies that every Price carries, sorted by code. */
  public Set<Currency> currencies() {
    return currencies;
  }

  public Currency defaultCurrency() {
    return pricing.currencies().fallback();
  }

  /** The currencies that a visitor may choose from, given their trusted location, if any. */
  public List<Currency> currenciesFor(Optional<Country> proven) {
    var unlocked = pricing.currencies().unlockedBy(proven);
    return currencies.stream().filter(currency -> isOpen(currency, unlocked)).toList();
  }

  /**
   * Whether a visitor may pay in this currency. A restricted one must be among {@code unlocked}.
   */
  public boolean isOpen(Currency currency, Set<Currency> unlocked) {
    return currencies.contains(currency)
        && (!pricing.currencies().restricted().contains(currency) || unlocked.contains(currency));
  }

  /** Whether any discount or currency depends on the visitor's trusted location. */
  public boolean isRegional() {
    return !discounts.isEmpty() || !pricing.currencies().restricted().isEmpty();
  }

  /** With no sales. */
  public Terms terms(Currency currency, Optional<Country> proven) {
    return new Terms(currency, proven.map(discounts::get).orElse(0));
  }

  /** With the sales that run now, for a visitor who has this code or none. */
  public Terms terms(Currency currency, Optional<Country> proven, Instant now, String code) {
    var terms = terms(currency, proven);
    return pricing.sales().isEmpty() ? terms : terms.withSales(coupons.runningSales(now, code));
  }

  /**
   * Whether a sale starts or ends in this time, so that a cache may not keep a page for all of it.
   */
  public boolean changesWithin(Instant now, Duration time) {
    return pricing.sales().stream()
        .flatMap(sale -> Stream.concat(sale.from().stream(), sale.until().stream()))
        .anyMatch(moment -> moment.isAfter(now) && !moment.isAfter(now.plus(time)));
  }

  /** A subscriber has the regional discount of their subscription, wherever they are now. */
  int regionalPercent(Interval term, Terms terms) {
    return terms.eligibility().changesTo(term)
        ? coupons.keptPercent(terms.eligibility())
        : terms.discount();
  }

  /** Of these coupon ids, those that this site made and whose discount never ends. */
  public Set<String> lastingCoupons(Set<String> ids) {
    return coupons.lasting(ids);
  }

  /** Warns of each discount in the file that visitors do not get. */
  public void checkDiscounts(Problems problems) {
    coupons.check(problems);
  }

  /** For a plan with steps, at its first. */
  public Optional<Offer> offer(Plan plan, Interval interval, Terms terms) {
    return offer(plan, plan.steps().get(0), interval, terms);
  }

  public Optional<Offer> offer(Plan plan, Plan.Step step, Interval interval, Terms terms) {
    if (!step.prices().containsKey(interval) || !currencies.contains(terms.currency())) {
      return Optional.empty();
    }
    var currency = terms.currency();
    var addons =
        pricing.addonsOf(plan).stream()
            .filter(
                a ->
                    a.intervalBeside(interval).recurs() || !terms.eligibility().changesTo(interval))
            .map(
                a ->
                    new Offer.AddonPrice(
                        a, local(a.prices(), a.intervalBeside(interval), currency)))
            .toList();
    var usage =
        step.usage().stream()
            .map(u -> new Offer.UsagePrice(u, local(u.prices(), interval, currency)))
            .toList();
    return Optional.of(
        new Offer(
            terms.eligibility().getsTrial() ? plan : plan.withoutTrial(),
            step.id(),
            local(step.prices(), interval, currency),
            addons,
            usage,
            coupons.of(plan, step, interval, terms)));
  }

  /** One for each term. For a plan with steps, at its first. */
  public List<Offer> offers(Plan plan, Terms terms) {
    return offers(plan, plan.steps().get(0), terms);
  }

  public List<Offer> offers(Plan plan, Plan.Step step, Terms terms) {
    return step.prices().keySet().stream()
        .flatMap(i -> offer(plan, step, i, terms).stream())
        .toList();
  }

  /** Every plan at every step and term. */
  public List<Offer> allOffers(Terms terms) {
    return plans().stream()
        .flatMap(plan -> plan.steps().stream().flatMap(step -> offers(plan, step, terms).stream()))
        .toList();
  }

  /** Present for a plan that is sold by the year and by a shorter term. */
  public Optional<Saving> saving(Plan plan, Terms terms) {
    return offer(plan, Interval.YEAR, terms).flatMap(offer -> saving(offer, 1, terms));
  }

  /**
   * What this offer saves against the plan's shortest term, leaving out add-ons and temporary
   * discounts. Empty for the shortest term itself. {@code quantity} matters only with tiers.
   */
  public Optional<Saving> saving(Offer offer, int quantity, Terms terms) {
    var step = offer.plan().step(offer.step()).orElseThrow();
    var shortest = step.prices().firstKey();
    if (shortest == offer.interval()) {
      return Optional.empty();
    }
    var base = offer(offer.plan(), step, shortest, terms).orElseThrow();
    var count =
        base.price().tariff().isTiered() || offer.price().tariff().isTiered() ? quantity : 1;
    Function<Offer, Money> lasting =
        priced -> {
          var purchase = priced.purchase(count, Map.of());
          return purchase.lasting(purchase.planLine());
        };
    return Optional.of(
        Saving.of(lasting.apply(base), shortest, lasting.apply(offer), offer.interval()));
  }

  private LocalPrice local(Map<Interval, Wish> configured, Interval interval, Currency currency) {
    return priceOf(requireNonNull(configured.get(interval))).in(currency);
  }

  private ListedPrice priceOf(Wish configured) {
    return requireNonNull(prices.prices().get(configured.reference()));
  }

  private Set<Currency> sharedCurrencies() {
    var all =
        pricing.wishes().stream()
            .map(configured -> priceOf(configured).options().keySet())
            .toList();
    var shared = new TreeSet<>(Currencies.BY_CODE);
    shared.addAll(all.isEmpty() ? Set.of(defaultCurrency()) : all.get(0));
    all.forEach(shared::retainAll);
    return new LinkedHashSet<>(shared);
  }

  private static Problems mismatches(Pricing pricing, PriceList prices) {
    var problems = new Problems();
    var fallback = pricing.currencies().fallback();
    for (var slot : pricing.slots()) {
      var interval = slot.interval();
      var configured = slot.wish();
      var price = prices.prices().get(configured.reference());
      var name = "The Price " + configured.reference();
      if (price == null) {
        problems.error(configured.place(), name + " is missing.");
      } else if (price.interval() != interval) {
        problems.error(
            configured.place(),
            name
                + " has the interval "
                + price.interval()
                + ", but stands under "
                + interval
                + ". Move it, or name another Price.");
      } else if (!price.options().containsKey(fallback)) {
        problems.error(
            configured.place(),
            name + " has no amount in " + fallback + ", the default currency. Add one.");
      }
    }
    return problems;
  }
}
