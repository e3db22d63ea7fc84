package dev.pricefront.site.reader;

import dev.pricefront.money.Money;
import dev.pricefront.money.Tariff;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Layout;
import dev.pricefront.site.Place;
import dev.pricefront.site.Wish;
import dev.pricefront.site.WrittenAmounts;
import dev.pricefront.site.yaml.YamlValue;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Currency;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads one price: amounts, tiers, or the name of a Price that already exists. */
final class PriceReader {
  private static final long MAX_UNITS = 999_999_999_999L;

  private static final int MAX_TIERS = 30;
  private static final List<String> MODES = List.of("volume", "graduated");
  private static final int UNIT_DECIMALS = 12;

  private final AmountsReader amounts;

  /**
   * What makes a price one for usage.
   *
   * @param name under which its amounts are written; steps may share them
   * @param per how many units a written rate is for
   */
  record Metering(String name, long included, long per) {}

  private record WrittenTier(
      long upTo, Optional<WrittenAmounts> each, Optional<WrittenAmounts> flat) {
    Stream<WrittenAmounts> parts() {
      return Stream.concat(each.stream(), flat.stream());
    }
  }

  PriceReader(AmountsReader amounts) {
    this.amounts = amounts;
  }

  /** A mapping whose keys are terms, in any spelling, or else these. */
  static YamlValue.Section terms(YamlValue mapping, String... otherKeys) {
    return mapping.section(
        Stream.concat(EnumNames.all(Interval.class).stream(), Stream.of(otherKeys)).toList(),
        key -> Interval.named(key).map(Interval::toString).orElse(key),
        entry -> false);
  }

  static SortedMap<Interval, YamlValue> byTerm(YamlValue.Section written) {
    var values = new TreeMap<Interval, YamlValue>();
    for (var interval : Interval.values()) {
      written.get(interval.toString()).ifPresent(value -> values.put(interval, value));
    }
    return values;
  }

  /** {@code owner}: the start of their lookup keys. {@code noun}: "plan" or "add-on". */
  SortedMap<Interval, Wish> prices(String owner, YamlValue.Section written, String noun) {
    var prices = new TreeMap<Interval, Wish>();
    var values = byTerm(written);
    values.forEach(
        (term, price) -> prices.put(term, read(owner + "_" + term, price, Optional.empty())));
    var once = values.get(Interval.ONCE);
    if (once != null && values.size() > 1) {
      var one = (noun.equals("plan") ? "a " : "an ") + noun;
      once.errorInUse(
          "A"
              + one.substring(1)
              + " either recurs or is paid once. Give this price "
              + one
              + " of its own.");
    } else if (once != null && hasTiers(once)) {
      once.errorInUse(
          "Stripe has no tiers on a one-time price. Sell it by the year, or give each size a step with its own price.");
    }
    return Collections.unmodifiableSortedMap(prices);
  }

  Wish read(String lookupKey, YamlValue price, Optional<Metering> metering) {
    if (price.isScalar()) {
      return existing(price);
    }
    var name = metering.map(Metering::name).orElse(lookupKey);
    if (!hasTiers(price) && price.byName().containsKey("tiers")) {
      price.error("Write volume or graduated in place of tiers.");
      return new Wish.Amounts(lookupKey, price.placeOfUse(), Map.of(), Map.of());
    }
    if (!hasTiers(price)) {
      var each = amounts.read(name, price, metering.isPresent());
      var only = new WrittenTier(Tariff.NO_BOUND, Optional.of(each), Optional.empty());
      return wish(lookupKey, price, Tariff.Mode.PER_UNIT, List.of(only), metering);
    }
    var keys = price.section("volume", "graduated");
    if (keys.values().size() > 1) {
      price.error("Tiers are either volume or graduated. Keep one of the two.");
    }
    var mode = keys.get("volume").isPresent() ? Tariff.Mode.VOLUME : Tariff.Mode.GRADUATED;
    var tiers = tiers(name, price, keys.items(EnumNames.of(mode)), metering.isPresent());
    return wish(lookupKey, price, mode, tiers, metering);
  }

  /** A number of units, which may be written as 50k or 2m. */
  static Optional<Long> units(YamlValue written, long min) {
    var text = written.isScalar() ? written.text().orElseThrow().toLowerCase(Locale.ROOT) : "";
    return Layout.Picker.size(text)
        .filter(size -> text.matches(".*[kmb]") && size.stripTrailingZeros().scale() <= 0)
        .filter(
            size ->
                size.compareTo(BigDecimal.valueOf(min)) >= 0
                    && size.compareTo(BigDecimal.valueOf(MAX_UNITS)) <= 0)
        .map(BigDecimal::longValueExact)
        .or(() -> written.largeNumber(min, MAX_UNITS));
  }

  static boolean hasTiers(YamlValue price) {
    return !price.isScalar() && MODES.stream().anyMatch(price.byName()::containsKey);
  }

  private static Wish existing(YamlValue price) {
    var reference = price.text().orElseThrow();
    if (reference.matches("([A-Z]{3}[ :]|\\P{Alnum})?[\\d.,' ]+(\\P{Alnum}| [A-Z]{3})?")) {
      price.error("An amount needs its currency. Write it as {EUR: 15}.");
    } else if (reference.length() > 200) {
      price.error("A Price id or lookup key has at most 200 characters.");
    }
    return new Wish.Existing(reference, price.placeOfUse());
  }

  /** Empty if they have errors. */
  private List<WrittenTier> tiers(
      String name, YamlValue price, List<YamlValue> items, boolean isRate) {
    if (items.size() < 2 || items.size() > MAX_TIERS) {
      price.error(
          "List from 2 to "
              + MAX_TIERS
              + " tiers, each as {up_to: 5, each: {EUR: 7}}. The last has no up_to.");
      return List.of();
    }
    var tiers = new ArrayList<WrittenTier>();
    for (var item : items) {
      var keys = item.section("up_to", "each", "flat");
      var below = tiers.isEmpty() ? 0 : tiers.get(tiers.size() - 1).upTo();
      var upTo = bound(item, keys.get("up_to"), below, tiers.size() == items.size() - 1);
      var prefix = name + " tier " + (tiers.size() + 1);
      var each = keys.get("each").map(value -> amounts.read(prefix + " each", value, isRate));
      var flat = keys.get("flat").map(value -> amounts.read(prefix + " flat", value, false));
      if (each.isEmpty() && flat.isEmpty()) {
        item.error("A tier needs each, flat or both. For a free one, write each: {EUR: 0}.");
      }
      if (upTo.isEmpty()) {
        return List.of();
      }
      tiers.add(new WrittenTier(upTo.get(), each, flat));
    }
    return tiers;
  }

  private static Optional<Long> bound(
      YamlValue tier, Optional<YamlValue> written, long below, boolean isLast) {
    var finite = written.filter(value -> !value.text().orElse("").matches("(?i)\\.?inf(inity)?"));
    if (isLast) {
      return finite.isEmpty()
          ? Optional.of(Tariff.NO_BOUND)
          : finite
              .get()
              .refuse(
                  "The last tier has no end, so remove its up_to. To limit the number, set a max.");
    }
    return finite
        .or(() -> tier.refuse("Every tier but the last needs an up_to."))
        .flatMap(
            value ->
                units(value, 1)
                    .flatMap(
                        upTo ->
                            upTo > below
                                ? Optional.of(upTo)
                                : value.refuse(
                                    "Tiers must rise, and the one before ends at "
                                        + below
                                        + ". Raise this up_to.")));
  }

  /**
   * The price that these tiers make. It has only the currencies in which all of their amounts are
   * given.
   */
  private static Wish.Amounts wish(
      String lookupKey,
      YamlValue price,
      Tariff.Mode mode,
      List<WrittenTier> tiers,
      Optional<Metering> metering) {
    var parts = tiers.stream().flatMap(WrittenTier::parts).toList();
    var places = parts.isEmpty() ? Map.<Currency, Place>of() : parts.get(0).places();
    var included = metering.map(Metering::included).orElse(0L);
    var per = BigDecimal.valueOf(metering.map(Metering::per).orElse(1L));
    if (included > 0 && mode == Tariff.Mode.VOLUME) {
      price.error(
          "Stripe cannot give an allowance with volume tiers. Use graduated ones, or remove included.");
    } else if (!tiers.isEmpty() && included >= tiers.get(0).upTo()) {
      price.error(
          "The first tier ends within the " + included + " that are included. Raise its up_to.");
    }
    var tariffs = new LinkedHashMap<Currency, Tariff>();
    for (var currency : places.keySet()) {
      if (parts.stream().allMatch(part -> part.values().containsKey(currency))) {
        var list = new ArrayList<Tariff.Tier>();
        if (included > 0) {
          list.add(new Tariff.Tier(included, BigDecimal.ZERO, Money.zero(currency)));
        }
        tiers.forEach(tier -> list.add(tier(tier, currency, per, price)));
        tariffs.put(
            currency,
            new Tariff(currency, included > 0 ? Tariff.Mode.GRADUATED : mode, List.copyOf(list)));
      }
    }
    return new Wish.Amounts(lookupKey, price.placeOfUse(), tariffs, places);
  }

  private static Tariff.Tier tier(
      WrittenTier tier, Currency currency, BigDecimal per, YamlValue price) {
    var rate = tier.each().map(part -> part.values().get(currency)).orElse(BigDecimal.ZERO);
    var flat = tier.flat().map(part -> part.values().get(currency)).orElse(BigDecimal.ZERO);
    var each = rate.divide(per, UNIT_DECIMALS, RoundingMode.HALF_UP);
    if (each.multiply(per).subtract(rate).abs().compareTo(rate.movePointLeft(7)) > 0) {
      price.error(
          currency
              + " "
              + rate.toPlainString()
              + " for "
              + per
              + " is too little for one unit to be priced in "
              + UNIT_DECIMALS
              + " decimals. Report larger units, such as gigabytes in place of bytes.");
    }
    return new Tariff.Tier(tier.upTo(), each, Money.of(flat, currency));
  }
}
