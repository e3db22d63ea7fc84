package dev.pricefront.gateway.stripe.importing;

import static java.util.stream.Collectors.joining;

import dev.pricefront.gateway.stripe.prices.StripeRules;
import dev.pricefront.money.Tariff;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Problems;
import dev.pricefront.site.reader.PricingReader;
import java.math.BigDecimal;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;

/** Writes a price's amounts as {@code pricing.yml} takes them, on one line. */
final class AmountsText {
  private AmountsText() {}

  /** The tariffs must have {@link #sameShape}. */
  static String of(List<Tariff> tariffs) {
    var first = tariffs.get(0);
    if (!first.isTiered()) {
      return amounts(tariffs, 0, Tariff.Tier::each);
    }
    var tiers = new StringJoiner(", ", "{" + EnumNames.of(first.mode()) + ": [", "]}");
    for (var i = 0; i < first.tiers().size(); i++) {
      tiers.add(tier(tariffs, i));
    }
    return tiers.toString();
  }

  /** Whether they can be two currencies of one Price. */
  static boolean sameShape(Tariff one, Tariff other) {
    return one.mode() == other.mode() && bounds(one).equals(bounds(other));
  }

  /** What {@code check} would say if a plan had these amounts, such as that one is too small. */
  static Problems check(List<Tariff> tariffs, Interval term, boolean metered) {
    var plan =
        metered
            ? "prices: {%1$s: base}, usage: [{meter: units, %1$s: %2$s}]"
            : "seats: {min: 1}, prices: {%1$s: %2$s}";
    var file =
        "currency: {default: %s}\nplans: [{id: plan, %s}]"
            .formatted(tariffs.get(0).currency(), plan.formatted(term, of(tariffs)));
    var problems = new Problems();
    StripeRules.check(PricingReader.read(file, problems), problems);
    return problems;
  }

  private static String tier(List<Tariff> tariffs, int index) {
    var parts = new StringJoiner(", ", "{", "}");
    var bound = tariffs.get(0).tiers().get(index).upTo();
    if (bound != Tariff.NO_BOUND) {
      parts.add("up_to: " + bound);
    }
    parts.add("each: " + amounts(tariffs, index, Tariff.Tier::each));
    if (tariffs.stream().anyMatch(tariff -> tariff.tiers().get(index).flat().minor() != 0)) {
      parts.add("flat: " + amounts(tariffs, index, tier -> tier.flat().major()));
    }
    return parts.toString();
  }

  private static String amounts(
      List<Tariff> tariffs, int index, Function<Tariff.Tier, BigDecimal> part) {
    return tariffs.stream()
        .map(tariff -> tariff.currency() + ": " + number(part.apply(tariff.tiers().get(index))))
        .collect(joining(", ", "{", "}"));
  }

  /** 12.5 is written 12.50. */
  private static String number(BigDecimal amount) {
    var bare = amount.stripTrailingZeros();
    return (bare.scale() == 1 ? bare.setScale(2) : bare).toPlainString();
  }

  private static List<Long> bounds(Tariff tariff) {
    return tariff.tiers().stream().map(Tariff.Tier::upTo).toList();
  }
}
