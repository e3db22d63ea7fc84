package dev.pricefront.site.reader;

import static java.util.Objects.requireNonNullElse;

import dev.pricefront.site.Interval;
import dev.pricefront.site.Usage;
import dev.pricefront.site.Wish;
import dev.pricefront.site.yaml.YamlValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads a plan's {@code usage}, and what one of its steps changes in it. */
final class UsageReader {
  private final PriceReader prices;
  private final String plan;
  private final Map<String, Written> usual;

  private record Written(YamlValue item, YamlValue.Section keys) {}

  UsageReader(PriceReader prices, String plan, List<YamlValue> items) {
    this.prices = prices;
    this.plan = plan;
    this.usual = byMeter(items);
  }

  /**
   * The plan's charges at one step. A meter that the step does not name keeps the plan's Prices;
   * one that it names keeps whichever keys the step leaves out.
   */
  List<Usage> at(String step, List<YamlValue> changes, Set<Interval> terms) {
    var changed = byMeter(changes);
    var meters = new LinkedHashSet<>(usual.keySet());
    meters.addAll(changed.keySet());
    var charges = new ArrayList<Usage>();
    for (var meter : meters) {
      var own = changed.get(meter);
      var base = usual.get(meter);
      var keys = new HashMap<String, YamlValue>();
      Stream.of(base, own).filter(Objects::nonNull).forEach(w -> keys.putAll(w.keys().values()));
      var usualKey = plan + "_" + meter + "_";
      var stepKey = own == null ? usualKey : plan + "_" + step + "_" + meter + "_";
      Function<Interval, String> writtenAs =
          term ->
              (own != null && own.keys().get(term.toString()).isPresent() ? stepKey : usualKey)
                  + term;
      var written = new Written(requireNonNullElse(own, base).item(), new YamlValue.Section(keys));
      charges.add(usage(meter, written, terms, stepKey, writtenAs));
    }
    return List.copyOf(charges);
  }

  private Usage usage(
      String meter,
      Written written,
      Set<Interval> terms,
      String keyPrefix,
      Function<Interval, String> writtenAs) {
    var keys = written.keys();
    long per = keys.get("per").flatMap(n -> PriceReader.units(n, 1)).orElse(1L);
    var rates = PriceReader.byTerm(keys);
    var wishes = new TreeMap<Interval, Wish>();
    for (var term : terms) {
      var rate = rates.get(term);
      if (!term.recurs()) {
        written
            .item()
            .error(
                "Usage is billed on a subscription, and "
                    + plan
                    + " is paid once. Give it a term such as month.");
      } else if (rate == null) {
        written
            .item()
            .error(
                "Stripe bills usage at its plan's term, and "
                    + meter
                    + " has no rate under "
                    + term
                    + ". Add one, or remove the "
                    + term
                    + " price of "
                    + plan
                    + ".");
      } else {
        var included = included(keys, term);
        if (rate.isScalar() && included > 0) {
          rate.error("An existing Price has its allowance in its own tiers. Remove included.");
        }
        var metering = new PriceReader.Metering(writtenAs.apply(term), included, per);
        wishes.put(term, prices.read(keyPrefix + term, rate, Optional.of(metering)));
      }
    }
    if (wishes.size() > 1) {
      keys.get("included")
          .filter(YamlValue::isScalar)
          .ifPresent(
              one ->
                  one.warn(
                      "This allowance is the same for a short term as for a long one. For one each, write included: {month: 1000, year: 12000}."));
    }
    var aggregate = keys.get("aggregate").flatMap(a -> a.oneOf(Usage.Aggregate.class));
    return new Usage(
        meter, per, aggregate.orElse(Usage.Aggregate.SUM), wishes, written.item().place());
  }

  private static long included(YamlValue.Section keys, Interval term) {
    return keys.get("included")
        .flatMap(
            value ->
                value.isScalar()
                    ? Optional.of(value)
                    : PriceReader.terms(value)
                        .get(term.toString())
                        .or(
                            () ->
                                value.refuse(
                                    "This has no allowance for " + term + ". Add one, or 0.")))
        .flatMap(value -> PriceReader.units(value, 0))
        .orElse(0L);
  }

  private static Map<String, Written> byMeter(List<YamlValue> items) {
    var meters = new LinkedHashMap<String, Written>();
    for (var item : items) {
      var keys = PriceReader.terms(item, "meter", "included", "per", "aggregate");
      var meter =
          keys.get("meter")
              .or(() -> item.refuse("This usage needs a meter, such as \"meter: emails\"."))
              .flatMap(
                  name ->
                      Names.matching(
                          name,
                          "[\\w.-]{1,100}",
                          "a meter's event name. Use up to 100 letters, digits, dots, hyphens and underscores"));
      if (meter.isPresent() && meters.putIfAbsent(meter.get(), new Written(item, keys)) != null) {
        item.error("The meter " + meter.get() + " is listed twice. Keep one of the two.");
      }
    }
    return meters;
  }
}
