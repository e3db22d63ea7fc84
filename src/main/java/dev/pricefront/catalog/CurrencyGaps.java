package dev.pricefront.catalog;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.pricefront.money.Currencies;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problems;
import dev.pricefront.site.Wish;
import java.util.Currency;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;

/** A currency is offered only if every Price has it. This warns of each Price that lacks one. */
public final class CurrencyGaps {
  private CurrencyGaps() {}

  /**
   * Checks the prices from Stripe. Gaps that show in {@code pricing.yml} itself are left out,
   * because its reader reports them.
   */
  public static void check(Catalog catalog, Problems problems) {
    var pricing = catalog.pricing();
    var listed = catalog.prices().prices();
    var written = new HashSet<Currency>();
    pricing.written().forEach(wish -> written.addAll(wish.amounts().keySet()));
    gaps(pricing, wish -> requireNonNull(listed.get(wish.reference())).options().keySet())
        .forEach(
            (wish, lacking) -> {
              if (wish instanceof Wish.Amounts amounts) {
                lacking.removeIf(c -> written.contains(c) && !amounts.amounts().containsKey(c));
              }
              warn(wish, lacking, problems);
            });
  }

  /** {@code currencies} gives the currencies of each Price. */
  public static void check(
      Pricing pricing, Function<Wish, Set<Currency>> currencies, Problems problems) {
    gaps(pricing, currencies).forEach((wish, lacking) -> warn(wish, lacking, problems));
  }

  private static Map<Wish, Set<Currency>> gaps(
      Pricing pricing, Function<Wish, Set<Currency>> currencies) {
    var anywhere = new TreeSet<>(Currencies.BY_CODE);
    pricing.wishes().forEach(wish -> anywhere.addAll(currencies.apply(wish)));
    var gaps = new LinkedHashMap<Wish, Set<Currency>>();
    for (var wish : pricing.wishes()) {
      var lacking = new TreeSet<>(anywhere);
      lacking.removeAll(currencies.apply(wish));
      gaps.put(wish, lacking);
    }
    return gaps;
  }

  private static void warn(Wish wish, Set<Currency> lacking, Problems problems) {
    if (lacking.isEmpty()) {
      return;
    }
    var codes = lacking.stream().map(Currency::toString).collect(joining(", "));
    var mend =
        wish instanceof Wish.Amounts
            ? "Give it an amount here, and run \"apply\"."
            : "Add that to the Price in Stripe's Dashboard.";
    problems.warn(
        wish.place(),
        "No plan is offered in "
            + codes
            + ", which the Price "
            + wish.reference()
            + " lacks. "
            + mend);
  }
}
