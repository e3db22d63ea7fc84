package dev.pricefront.site;

import dev.pricefront.money.Country;
import dev.pricefront.money.PriceStyle;
import java.util.Currency;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * The contents of {@code pricing.yml}.
 *
 * @param languages those to offer; empty for every one that has copy
 * @param converter whether the currency converter is wanted; it also needs exchange rates
 * @param discounts one for each percentage, and at most one for a country
 * @param amounts every set of amounts in the file
 * @param reporting the currencies that the ledger is valued in; the first is the main one
 */
public record Pricing(
    String name,
    PriceStyle style,
    Locale language,
    List<Locale> languages,
    CurrencyRules currencies,
    Tax tax,
    boolean promotionCodes,
    Guards guards,
    CheckoutOptions checkout,
    Website website,
    Layout layout,
    Brand brand,
    CopyOptions copyOptions,
    boolean converter,
    List<Plan> plans,
    List<Addon> addons,
    List<Sale> sales,
    List<WrittenAmounts> amounts,
    List<Discount> discounts,
    List<Currency> reporting,
    RateSettings rates,
    AdviceSettings advice,
    QuoteSettings quotes) {

  /** What a known customer may not do twice: subscribe, or take a trial. */
  public record Guards(boolean oneSubscription, boolean oneTrial) {}

  /** A percentage off every price, for buyers in these countries. */
  public record Discount(int percent, Set<Country> countries, Place place) {}

  /**
   * How tax is treated.
   *
   * @param automatic whether Stripe Tax works out the tax
   * @param code Stripe's tax code for every Product that names none of its own
   */
  public record Tax(
      boolean automatic,
      TaxBehavior usual,
      Map<Currency, TaxBehavior> exceptions,
      Optional<String> code) {
    public TaxBehavior behavior(Currency currency) {
      return exceptions.getOrDefault(currency, usual);
    }
  }

  public Optional<Plan> plan(String id) {
    return plans.stream().filter(plan -> plan.id().equals(id)).findAny();
  }

  public Optional<Addon> addon(String id) {
    return addons.stream().filter(addon -> addon.id().equals(id)).findAny();
  }

  public List<Addon> addonsOf(Plan plan) {
    return addons.stream().filter(addon -> addon.plans().contains(plan.id())).toList();
  }

  /** Every plan's charges for usage, at every step. */
  public List<Usage> usage() {
    return plans.stream()
        .flatMap(plan -> plan.steps().stream())
        .flatMap(step -> step.usage().stream())
        .toList();
  }

  /** Every Price: the plans' first, then the add-ons' and those for usage. */
  public List<PriceSlot> slots() {
    var slots = new LinkedHashSet<PriceSlot>();
    BiConsumer<PriceSlot.Product, Map<Interval, Wish>> add =
        (product, prices) ->
            prices.forEach((interval, wish) -> slots.add(new PriceSlot(product, interval, wish)));
    for (var plan : plans) {
      plan.steps().forEach(step -> add.accept(PriceSlot.Product.of(plan, step), step.prices()));
    }
    addons.forEach(addon -> add.accept(PriceSlot.Product.of(addon), addon.prices()));
    usage().forEach(usage -> add.accept(PriceSlot.Product.of(usage), usage.prices()));
    return List.copyOf(slots);
  }

  public List<Wish> wishes() {
    return slots().stream().map(PriceSlot::wish).toList();
  }

  /** The prices whose amounts are in the file, as opposed to references to existing Prices. */
  public List<Wish.Amounts> written() {
    return wishes().stream()
        .filter(Wish.Amounts.class::isInstance)
        .map(Wish.Amounts.class::cast)
        .toList();
  }
}
