package dev.pricefront.site;

import dev.pricefront.money.Country;
import dev.pricefront.money.PriceStyle;
import java.util.Currency;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Reads {@code pricing.yml}. What is wrong is noted and left out, so that one pass finds it all.
 */
public final class PricingReader {
  private PricingReader() {}

  /** Throws {@link SiteException} only if the text is not YAML at all. */
  public static Pricing read(String text, Problems problems) {
    var root = YamlFile.parse(SiteFiles.PRICING, text, problems);
    var top =
        root.section(
            "site",
            "currency",
            "tax",
            "checkout",
            "plans",
            "discounts",
            "rates",
            "suggest",
            "ledger",
            "quotes",
            "gateways");
    var currencies =
        currencies(root, top.section("currency", "default", "countries", "restricted"));
    var reporting =
        top.section("ledger", "reporting_currencies").items("reporting_currencies").stream()
            .flatMap(item -> item.currency().stream())
            .distinct()
            .toList();
    var site = top.section("site", "name", "price_style", "language", "languages");
    var checkout = top.section("checkout", "promotion_codes", "one_subscription", "one_trial");
    var plans = PlanReader.read(top.items("plans"));
    if (top.items("plans").isEmpty()) {
      root.error("There are no plans. Add a \"plans:\" list with at least one.");
    }
    var pricing =
        new Pricing(
            site.get("name").flatMap(Yaml::text).orElse("Pricefront"),
            site.get("price_style")
                .flatMap(s -> s.oneOf(PriceStyle.class))
                .orElse(PriceStyle.LOCALE),
            site.get("language").flatMap(PricingReader::language).orElse(Locale.ENGLISH),
            site.items("languages").stream().flatMap(tag -> language(tag).stream()).toList(),
            currencies,
            tax(top.section("tax", "automatic", "behavior", "currencies")),
            checkout.flag("promotion_codes"),
            new Pricing.Guards(checkout.flag("one_subscription"), checkout.flag("one_trial")),
            plans,
            discounts(top.items("discounts")),
            reporting.isEmpty() ? List.of(currencies.fallback()) : reporting,
            RateSettings.read(top),
            AdviceSettings.read(top),
            QuoteSettings.read(top));
    PricingRules.check(pricing, problems);
    return pricing;
  }

  private static Optional<Locale> language(Yaml tag) {
    return tag.as(Copy::language, "a language code such as en or pt-BR");
  }

  private static CurrencyRules currencies(Yaml root, Yaml.Section keys) {
    var fallback =
        keys.get("default")
            .or(() -> root.refuse("currency.default is missing. Add it, such as \"default: EUR\"."))
            .flatMap(Yaml::currency)
            .orElse(PricingRules.UNKNOWN);
    var assigned = new HashMap<Country, Currency>();
    var seen = new HashMap<Country, Yaml>();
    for (var entry : keys.entries("countries")) {
      var countries = countries(entry.value().items(), seen);
      entry.key().currency().ifPresent(c -> countries.forEach(country -> assigned.put(country, c)));
    }
    var restricted = new HashSet<Currency>();
    for (var item : keys.items("restricted")) {
      item.currency().ifPresent(restricted::add);
      if (restricted.remove(fallback)) {
        item.error("The default currency is open to everyone, so it cannot be restricted.");
      }
    }
    return new CurrencyRules(fallback, Map.copyOf(assigned), Set.copyOf(restricted));
  }

  private static Set<Country> countries(List<Yaml> items, Map<Country, Yaml> seen) {
    var countries = new LinkedHashSet<Country>();
    for (var item : items) {
      var country = item.country();
      country.ifPresent(countries::add);
      country.map(c -> seen.putIfAbsent(c, item)).ifPresent(item::duplicateOf);
    }
    return countries;
  }

  private static Pricing.Tax tax(Yaml.Section keys) {
    var exceptions = new HashMap<Currency, TaxBehavior>();
    for (var entry : keys.entries("currencies")) {
      var behavior = entry.value().oneOf(TaxBehavior.class);
      entry.key().currency().ifPresent(c -> behavior.ifPresent(b -> exceptions.put(c, b)));
    }
    return new Pricing.Tax(
        keys.flag("automatic"),
        keys.get("behavior")
            .flatMap(b -> b.oneOf(TaxBehavior.class))
            .orElse(TaxBehavior.UNSPECIFIED),
        Map.copyOf(exceptions));
  }

  private static List<Pricing.Discount> discounts(List<Yaml> items) {
    var discounts = new LinkedHashMap<Integer, Pricing.Discount>();
    var seen = new HashMap<Country, Yaml>();
    for (var item : items) {
      var keys = item.section("percent", "countries");
      if (keys.get("percent").isEmpty() || keys.items("countries").isEmpty()) {
        item.error("A discount needs both keys, as in {percent: 30, countries: [BR, MX]}.");
      }
      var countries = countries(keys.items("countries"), seen);
      keys.get("percent")
          .flatMap(percent -> percent.number(1, 99))
          .map(percent -> new Pricing.Discount(percent, new LinkedHashSet<>(), item.place()))
          .map(fresh -> discounts.computeIfAbsent(fresh.percent(), percent -> fresh))
          .ifPresent(discount -> discount.countries().addAll(countries));
    }
    return List.copyOf(discounts.values());
  }
}
