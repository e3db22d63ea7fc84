package dev.pricefront.catalog;

import static java.util.Objects.requireNonNull;

import dev.pricefront.money.Country;
import dev.pricefront.money.Currencies;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Plan;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problems;
import dev.pricefront.site.Wish;
import java.util.Collections;
import java.util.Currency;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** What is sold and at what price: the plans of the file with the gateway's amounts. Immutable. */
public final class Catalog {
  private final Pricing pricing;
  private final PriceList prices;
  private final Set<Currency> currencies;
  private final Map<Country, Integer> discounts = new HashMap<>();

  /** Throws {@link SiteException} if a Price is missing or does not match its plan. */
  public Catalog(Pricing pricing, PriceList prices) {
    mismatches(pricing, prices).throwIfErrors();
    this.pricing = pricing;
    this.prices = prices;
    this.currencies = Collections.unmodifiableSet(sharedCurrencies());
    pricing.discounts().stream()
        .filter(discount -> prices.coupons().containsKey(discount.percent()))
        .forEach(d -> d.countries().forEach(country -> discounts.put(country, d.percent())));
  }

  static boolean covers(Pricing pricing, PriceList prices) {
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

  public Terms terms(Currency currency, Optional<Country> proven) {
    return new Terms(currency, proven.map(discounts::get).orElse(0));
  }

  public Optional<Offer> offer(Plan plan, Interval interval, Terms terms) {
    var configured = plan.prices().get(interval);
    if (configured == null || !currencies.contains(terms.currency())) {
      return Optional.empty();
    }
    var price = priceOf(configured);
    var option = requireNonNull(price.options().get(terms.currency()));
    var coupon =
        Optional.ofNullable(prices.coupons().get(terms.discount()))
            .map(id -> new Offer.Coupon(id, terms.discount()));
    return Optional.of(
        new Offer(plan, interval, price.id(), option.amount(), option.tax(), coupon));
  }

  public List<Offer> offers(Plan plan, Terms terms) {
    return plan.prices().keySet().stream().flatMap(i -> offer(plan, i, terms).stream()).toList();
  }

  /** Present for a plan that is sold both by the month and by the year. */
  public Optional<Saving> saving(Plan plan, Terms terms) {
    return offer(plan, Interval.MONTH, terms)
        .flatMap(
            month -> offer(plan, Interval.YEAR, terms).map(y -> Saving.of(month.unit(), y.unit())));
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
    for (var plan : pricing.plans()) {
      plan.prices()
          .forEach(
              (interval, configured) -> {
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
              });
    }
    return problems;
  }
}
