package dev.pricefront.catalog;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.pricefront.money.Money;
import dev.pricefront.money.PriceFormat;
import dev.pricefront.site.Addon;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Plan;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Usage;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * What a placeholder such as {@code {pro.month}} can ask of a plan or an add-on. Which figures
 * exist is judged from the file alone, so that a check needs no prices.
 *
 * @param name what follows the id, such as "month" or "100k.year_per_month"
 * @param value a {@link Money}, or else text
 */
record PlaceholderFigure(String name, Kind kind, Value value) {

  enum Kind {
    /** An amount that is charged, period after period. */
    PRICE,
    YEAR_PER_MONTH,
    OTHER
  }

  interface Value {
    Object of(Catalog catalog, Terms terms, PriceFormat format);
  }

  /** The figures of the plan or add-on with this id, by name. Empty if there is no such id. */
  static Optional<Map<String, PlaceholderFigure>> of(String id, Pricing pricing) {
    return pricing
        .plan(id)
        .map(PlaceholderFigure::ofPlan)
        .or(() -> pricing.addon(id).map(PlaceholderFigure::ofAddon))
        .map(
            figures ->
                figures.stream()
                    .collect(
                        toMap(PlaceholderFigure::name, f -> f, (a, b) -> a, LinkedHashMap::new)));
  }

  /**
   * Accepts every spelling of a term that {@code pricing.yml} does, such as {@code {pro.yearly}}.
   */
  static Optional<PlaceholderFigure> find(Map<String, PlaceholderFigure> figures, String written) {
    var name = written.toLowerCase(Locale.ROOT);
    var prefix = name.substring(0, name.lastIndexOf('.') + 1);
    var word = name.substring(prefix.length());
    var usual = Interval.named(word).map(Interval::toString).orElse(word.replace('-', '_'));
    return Optional.ofNullable(figures.get(prefix + usual));
  }

  /** For a figure of any kind but {@link Kind#OTHER}. */
  Money amount(Catalog catalog, Terms terms) {
    return (Money) value.of(catalog, terms, PriceFormat.of(Locale.ENGLISH));
  }

  String text(Catalog catalog, Terms terms, PriceFormat format) {
    var result = value.of(catalog, terms, format);
    return result instanceof Money amount ? format.price(amount) : result.toString();
  }

  private static List<PlaceholderFigure> ofPlan(Plan plan) {
    var figures = new ArrayList<>(ofStep(plan, plan.steps().get(0), ""));
    if (plan.trialDays() > 0) {
      figures.add(
          new PlaceholderFigure(
              "trial_days", Kind.OTHER, (c, t, format) -> format.number(plan.trialDays())));
    }
    if (plan.kind() == Plan.Kind.FREE) {
      figures.add(
          new PlaceholderFigure("zero", Kind.PRICE, (c, terms, f) -> Money.zero(terms.currency())));
    }
    if (!plan.picker().isEmpty()) {
      plan.steps().forEach(step -> figures.addAll(ofStep(plan, step, step.id() + ".")));
    }
    return figures;
  }

  private static List<PlaceholderFigure> ofStep(Plan plan, Plan.Step step, String prefix) {
    var figures = new ArrayList<PlaceholderFigure>();
    for (var term : step.prices().keySet()) {
      BiFunction<Catalog, Terms, Offer> offer =
          (c, terms) -> c.offer(plan, step, term, terms).orElseThrow();
      BiFunction<Catalog, Terms, Money> lasting = offer.andThen(PlaceholderFigure::lastingUnit);
      figures.add(
          new PlaceholderFigure(prefix + term, Kind.PRICE, (c, t, f) -> lasting.apply(c, t)));
      if (term.recurs()) {
        figures.add(
            new PlaceholderFigure(
                prefix + term + "_first", Kind.OTHER, (c, t, f) -> offer.apply(c, t).unit()));
      }
      if (term.months() > 1) {
        var kind = term == Interval.YEAR ? Kind.YEAR_PER_MONTH : Kind.OTHER;
        figures.add(
            new PlaceholderFigure(
                prefix + term + "_per_month",
                kind,
                (c, t, f) -> Offer.perMonth(lasting.apply(c, t), term)));
      }
      if (term != step.prices().firstKey()) {
        var name = prefix + (term == Interval.YEAR ? "saving" : term + "_saving");
        BiFunction<Catalog, Terms, Saving> saving =
            (c, t) -> c.saving(offer.apply(c, t), plan.quantities().min(), t).orElseThrow();
        figures.add(
            new PlaceholderFigure(
                name, Kind.OTHER, (c, t, format) -> format.percent(saving.apply(c, t).percent())));
        figures.add(
            new PlaceholderFigure(
                name + "_amount", Kind.OTHER, (c, t, f) -> saving.apply(c, t).amount()));
      }
    }
    for (var usage : step.usage()) {
      var name = prefix + usage.meter().toLowerCase(Locale.ROOT);
      figures.add(
          new PlaceholderFigure(
              name + ".included",
              Kind.OTHER,
              (c, t, format) ->
                  format.number(
                      metered(c.offers(plan, step, t).get(0), usage).tariff().allowance())));
      figures.add(
          new PlaceholderFigure(
              name + ".rate",
              Kind.OTHER,
              (c, t, format) -> rate(c.offers(plan, step, t).get(0), usage, format)));
    }
    return figures;
  }

  private static List<PlaceholderFigure> ofAddon(Addon addon) {
    var figures = new ArrayList<PlaceholderFigure>();
    addon
        .prices()
        .forEach(
            (term, wish) ->
                figures.add(
                    new PlaceholderFigure(
                        term.toString(),
                        Kind.OTHER,
                        (catalog, terms, f) -> {
                          var listed =
                              requireNonNull(catalog.prices().prices().get(wish.reference()))
                                  .in(terms.currency())
                                  .tariff()
                                  .cost(1);
                          return listed.lessPercent(
                              catalog.regionalPercent(term, terms), RoundingMode.HALF_UP);
                        })));
    return figures;
  }

  private static Money lastingUnit(Offer offer) {
    var purchase = offer.purchase(1, Map.of());
    return purchase.lasting(purchase.planLine());
  }

  private static LocalPrice metered(Offer offer, Usage usage) {
    return offer.usage().stream()
        .filter(u -> u.usage().meter().equals(usage.meter()))
        .findAny()
        .orElseThrow()
        .price();
  }

  private static String rate(Offer offer, Usage usage, PriceFormat format) {
    var price = metered(offer, usage);
    var tier = price.tariff().firstPaidTier();
    return format.rate(
        tier.rateFor(usage.per(), offer.smallest().lastingPercentOff(price)), offer.currency());
  }
}
