package dev.pricefront.site.reader;

import static java.util.Objects.requireNonNull;

import dev.pricefront.money.PriceStyle;
import dev.pricefront.site.CheckoutOptions;
import dev.pricefront.site.Copy;
import dev.pricefront.site.CopyOptions;
import dev.pricefront.site.CurrencyRules;
import dev.pricefront.site.Place;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problems;
import dev.pricefront.site.TaxBehavior;
import dev.pricefront.site.TextFile;
import dev.pricefront.site.files.SiteFiles;
import dev.pricefront.site.yaml.YamlFile;
import dev.pricefront.site.yaml.YamlValue;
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
 * Reads {@code pricing.yml}. A wrong value is reported and skipped, so that one pass finds every
 * problem.
 */
public final class PricingReader {
  private static final List<String> SECTIONS =
      List.of(
          "site",
          "brand",
          "currency",
          "tax",
          "checkout",
          "groups",
          "pickers",
          "plans",
          "addons",
          "sales",
          "discounts",
          "rates",
          "suggest",
          "ledger",
          "quotes",
          "gateways");

  private enum CopyFormat {
    PLAIN,
    MARKDOWN
  }

  private enum TypedPrices {
    REPLACE,
    KEEP
  }

  private PricingReader() {}

  /** Throws {@link SiteException} only if the text is not YAML at all. */
  public static Pricing read(String text, Problems problems) {
    return read(YamlFile.parse(SiteFiles.PRICING, text, problems), new AmountsReader(), problems);
  }

  static Pricing read(YamlValue root, AmountsReader amounts, Problems problems) {
    var top = sections(root);
    var currencies =
        currencies(root, top.section("currency", "default", "countries", "restricted"));
    var reporting =
        top.section("ledger", "reporting_currencies").items("reporting_currencies").stream()
            .flatMap(item -> item.currency().stream())
            .distinct()
            .toList();
    var site =
        top.section(
            "site",
            "name",
            "price_style",
            "language",
            "languages",
            "default_interval",
            "per_month",
            "groups_as",
            "copy_format",
            "typed_prices",
            "converter",
            "origins",
            "scripts",
            "allow",
            "ref");
    var checkout =
        top.section(
            "checkout",
            "promotion_codes",
            "one_subscription",
            "one_trial",
            "tax_ids",
            "billing_address",
            "terms",
            "invoices",
            "success_url",
            "cancel_url");
    var prices = new PriceReader(amounts);
    var groups = LayoutReader.groups(top);
    var plans = PlanReader.read(top.items("plans"), groups, prices);
    var addons = AddonReader.read(top.items("addons"), plans, prices);
    if (top.items("plans").isEmpty()) {
      root.error("There are no plans. Add a \"plans:\" list with at least one.");
    }
    var pricing =
        new Pricing(
            site.get("name").flatMap(PricingReader::name).orElse("Pricefront"),
            site.get("price_style")
                .flatMap(s -> s.oneOf(PriceStyle.class))
                .orElse(PriceStyle.LOCALE),
            site.get("language").flatMap(PricingReader::language).orElse(Locale.ENGLISH),
            site.items("languages").stream().flatMap(tag -> language(tag).stream()).toList(),
            currencies,
            tax(top.section("tax", "automatic", "behavior", "currencies", "code")),
            checkout.flag("promotion_codes"),
            new Pricing.Guards(checkout.flag("one_subscription"), checkout.flag("one_trial")),
            checkoutOptions(checkout),
            WebsiteReader.read(site, checkout),
            LayoutReader.read(top, site, groups, plans),
            BrandReader.read(top),
            copyOptions(site),
            site.get("converter").flatMap(YamlValue::flag).orElse(true),
            plans,
            addons,
            SaleReader.read(top.items("sales"), plans),
            amounts.found().values().stream().map(AmountsReader.Found::amounts).toList(),
            discounts(top.items("discounts")),
            reporting.isEmpty() ? List.of(currencies.fallback()) : reporting,
            RateSettingsReader.read(top),
            AdviceSettingsReader.read(top),
            QuoteSettingsReader.read(top));
    PricingRules.check(pricing, problems);
    return pricing;
  }

  private static YamlValue.Section sections(YamlValue root) {
    return root.section(SECTIONS, key -> key, new SharedBlocks(root, SECTIONS)::accept);
  }

  private static Optional<String> name(YamlValue written) {
    var name = written.text();
    name.flatMap(TextFile::garbling).ifPresent(written::warn);
    return name;
  }

  private static CopyOptions copyOptions(YamlValue.Section site) {
    var format = site.get("copy_format").flatMap(value -> value.oneOf(CopyFormat.class));
    var prices = site.get("typed_prices").flatMap(value -> value.oneOf(TypedPrices.class));
    return new CopyOptions(
        format.orElse(CopyFormat.PLAIN) == CopyFormat.MARKDOWN,
        prices.orElse(TypedPrices.REPLACE) == TypedPrices.REPLACE);
  }

  private static Optional<Locale> language(YamlValue tag) {
    return tag.as(Copy::language, "a language code such as en or pt-BR");
  }

  private static CurrencyRules currencies(YamlValue root, YamlValue.Section keys) {
    var fallback =
        keys.get("default")
            .or(() -> root.refuse("currency.default is missing. Add it, such as \"default: EUR\"."))
            .flatMap(YamlValue::currency)
            .orElse(PricingRules.UNKNOWN);
    var assigned = new CountryLists<Currency>();
    for (var entry : keys.byCurrency("countries")) {
      assigned.add(entry.value().items(), entry.key().currency());
    }
    var restricted = new HashSet<Currency>();
    for (var item : keys.items("restricted")) {
      item.currency().ifPresent(restricted::add);
      if (restricted.remove(fallback)) {
        item.errorInUse("The default currency is open to everyone, so it cannot be restricted.");
      }
    }
    return new CurrencyRules(fallback, Map.copyOf(assigned.byCountry()), Set.copyOf(restricted));
  }

  private static Pricing.Tax tax(YamlValue.Section keys) {
    var exceptions = new HashMap<Currency, TaxBehavior>();
    for (var entry : keys.byCurrency("currencies")) {
      var behavior = entry.value().oneOf(TaxBehavior.class);
      entry.key().currency().ifPresent(c -> behavior.ifPresent(b -> exceptions.put(c, b)));
    }
    return new Pricing.Tax(
        keys.flag("automatic"),
        keys.get("behavior")
            .flatMap(b -> b.oneOf(TaxBehavior.class))
            .orElse(TaxBehavior.UNSPECIFIED),
        Map.copyOf(exceptions),
        keys.get("code").flatMap(Names::taxCode));
  }

  private static CheckoutOptions checkoutOptions(YamlValue.Section keys) {
    var places = new LinkedHashMap<String, Place>();
    for (var key : List.of("tax_ids", "billing_address", "terms", "invoices")) {
      keys.get(key)
          .filter(value -> isRequired(value) || value.flag().orElse(false))
          .ifPresent(value -> places.put(key, value.place()));
    }
    var taxIds =
        keys.get("tax_ids")
            .filter(value -> places.containsKey("tax_ids"))
            .map(
                value ->
                    isRequired(value)
                        ? CheckoutOptions.TaxIds.REQUIRED
                        : CheckoutOptions.TaxIds.OPTIONAL)
            .orElse(CheckoutOptions.TaxIds.OFF);
    return new CheckoutOptions(
        taxIds,
        places.containsKey("billing_address"),
        places.containsKey("terms"),
        places.containsKey("invoices"),
        places);
  }

  private static boolean isRequired(YamlValue option) {
    return option.text().filter("required"::equalsIgnoreCase).isPresent();
  }

  private static List<Pricing.Discount> discounts(List<YamlValue> items) {
    var discounts = new LinkedHashMap<Integer, Pricing.Discount>();
    var percents = new CountryLists<Integer>();
    for (var item : items) {
      var keys = item.section("percent", "countries");
      if (keys.get("percent").isEmpty() || keys.items("countries").isEmpty()) {
        item.error("A discount needs both keys, as in {percent: 30, countries: [BR, MX]}.");
      }
      var percent = keys.get("percent").flatMap(n -> n.percent(1, 99));
      percents.add(keys.items("countries"), percent);
      percent.ifPresent(
          p ->
              discounts.putIfAbsent(
                  p, new Pricing.Discount(p, new LinkedHashSet<>(), item.place())));
    }
    percents
        .byCountry()
        .forEach(
            (country, percent) -> requireNonNull(discounts.get(percent)).countries().add(country));
    return List.copyOf(discounts.values());
  }
}
