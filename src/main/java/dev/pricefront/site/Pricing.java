package dev.pricefront.site;

import dev.pricefront.money.Country;
import dev.pricefront.money.PriceStyle;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The contents of {@code pricing.yml}.
 *
 * @param languages those to offer; empty for every one that has copy
 * @param discounts one for each percentage, and at most one for a country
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
    List<Plan> plans,
    List<Discount> discounts,
    List<Currency> reporting,
    RateSettings rates,
    AdviceSettings advice,
    QuoteSettings quotes) {

  /** What a known customer may not do twice: subscribe, or take a trial. */
  public record Guards(boolean oneSubscription, boolean oneTrial) {}

  /** A percentage off every price, for buyers in these countries. */
  public record Discount(int percent, Set<Country> countries, Place place) {}

  /** {@code automatic}: whether Stripe Tax works out the tax. */
  public record Tax(boolean automatic, TaxBehavior usual, Map<Currency, TaxBehavior> exceptions) {
    public TaxBehavior behavior(Currency currency) {
      return exceptions.getOrDefault(currency, usual);
    }
  }

  public Optional<Plan> plan(String id) {
    return plans.stream().filter(plan -> plan.id().equals(id)).findAny();
  }

  public List<Wish> wishes() {
    return plans.stream().flatMap(plan -> plan.prices().values().stream()).toList();
  }

  /** The prices whose amounts are in the file, as opposed to references to existing Prices. */
  public List<Wish.Amounts> written() {
    return wishes().stream()
        .filter(Wish.Amounts.class::isInstance)
        .map(Wish.Amounts.class::cast)
        .toList();
  }
}
