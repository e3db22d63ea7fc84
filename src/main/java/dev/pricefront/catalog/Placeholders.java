package dev.pricefront.catalog;

import static dev.pricefront.plumbing.Spelling.quote;
import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.pricefront.plumbing.Spelling;
import dev.pricefront.site.Addon;
import dev.pricefront.site.BrandKeys;
import dev.pricefront.site.Copy;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Phrase;
import dev.pricefront.site.Plan;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problem;
import dev.pricefront.site.Problems;
import dev.pricefront.site.Wish;
import dev.pricefront.site.copy.CopyReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds placeholders that would reach a visitor unfilled, or promise a saving of nothing. One edit
 * of {@code pricing.yml} can break dozens in every language, so each cause is reported once.
 */
public final class Placeholders {
  private static final Pattern PLAN_KEY = Pattern.compile("plan\\.([^.]+)\\..*");

  private static final Pattern AT_A_STEP =
      Pattern.compile(
          "plan\\.([^.]+)\\.(?:.*\\.)?(?:tagline|badge|footnote|feature\\.[0-9]+)|compare\\.[0-9]+\\.([^.]+).*");

  private record Use(Phrase phrase, String placeholder) {}

  private record Cause(boolean isError, String text) {}

  private Placeholders() {}

  /** The name of every price and figure that copy can ask for, such as {@code pro.month}. */
  public static List<String> names(Pricing pricing) {
    return ids(pricing).stream()
        .flatMap(
            id ->
                PlaceholderFigure.of(id, pricing).orElseThrow().keySet().stream()
                    .map(name -> id + "." + name))
        .toList();
  }

  private static List<String> ids(Pricing pricing) {
    return Stream.concat(
            pricing.plans().stream().map(Plan::id), pricing.addons().stream().map(Addon::id))
        .toList();
  }

  public static void check(Copy copy, Pricing pricing, Problems problems) {
    var causes = new LinkedHashMap<Cause, List<Use>>();
    for (var phrase : shown(copy, pricing)) {
      for (var match : PhraseTemplate.PLACEHOLDER.matcher(phrase.searchable()).results().toList()) {
        var name = match.group(1).toLowerCase(Locale.ROOT);
        var use = new Use(phrase, match.group());
        if (match.group(2) == null) {
          ofValue(name, phrase, pricing)
              .ifPresent(text -> problems.error(phrase.place(), match.group() + ": " + text));
        } else {
          ofPrice(name, match.group(2), pricing)
              .map(text -> new Cause(true, text))
              .or(() -> ofSaving(name, match.group(2), pricing).map(text -> new Cause(false, text)))
              .ifPresent(cause -> causes.computeIfAbsent(cause, c -> new ArrayList<>()).add(use));
        }
      }
      checkBraces(phrase, problems);
    }
    problems.addAll(
        causes.entrySet().stream()
            .map(entry -> problem(entry.getKey(), entry.getValue()))
            .toList());
  }

  /**
   * The phrases that visitors can see: those of the default language first, then by file and line.
   */
  private static List<Phrase> shown(Copy copy, Pricing pricing) {
    return copy.all().stream()
        .filter(phrase -> !BrandKeys.isAddress(phrase.key()))
        .filter(
            phrase -> {
              // A removed plan's copy is never shown, and is reported as an unknown key.
              var owner = PLAN_KEY.matcher(phrase.key());
              return !owner.matches() || pricing.plan(owner.group(1)).isPresent();
            })
        .sorted(
            comparing((Phrase phrase) -> !phrase.language().equals(pricing.language()))
                .thenComparing(phrase -> phrase.place().file())
                .thenComparing(phrase -> phrase.place().line()))
        .toList();
  }

  private static Problem problem(Cause cause, List<Use> uses) {
    var first = uses.get(0);
    var others =
        uses.stream()
            .skip(1)
            .map(use -> use.phrase().place().file().replaceFirst(".*/", ""))
            .distinct()
            .collect(joining(", "));
    return new Problem(
        cause.isError(),
        first.phrase().place(),
        first.placeholder()
            + ": "
            + cause.text()
            + (others.isEmpty()
                ? ""
                : " The same goes for " + (uses.size() - 1) + " more in " + others + "."));
  }

  private static void checkBraces(Phrase phrase, Problems problems) {
    if (PhraseTemplate.PLACEHOLDER
        .matcher(phrase.searchable())
        .replaceAll("")
        .matches("(?s).*[{}].*")) {
      problems.warn(
          phrase.place(),
          "A brace here is no part of a placeholder, so visitors will see it."
              + " A placeholder looks like {pro.month}, and a brace that is meant like {\"{\"}.");
    }
  }

  private static Optional<String> ofValue(String name, Phrase phrase, Pricing pricing) {
    var given = new LinkedHashSet<>(List.of("site", "currency"));
    var owner = AT_A_STEP.matcher(phrase.key());
    if (owner.matches()
        && pricing
            .plan(requireNonNullElse(owner.group(1), owner.group(2)))
            .filter(plan -> !plan.picker().isEmpty())
            .isPresent()) {
      given.add("step");
    }
    PhraseTemplate.PLACEHOLDER
        .matcher(CopyReader.original(phrase.key()))
        .results()
        .forEach(match -> given.add(match.group(1)));
    return given.contains(name)
        ? Optional.empty()
        : Optional.of(
            "this text is given no such value. "
                + Spelling.advice(name, given)
                + " A price looks like {pro.month}.");
  }

  private static Optional<String> ofPrice(String id, String figure, Pricing pricing) {
    var known = PlaceholderFigure.of(id, pricing).orElse(null);
    if (known == null) {
      return Optional.of(
          "there is no plan " + quote(id) + ". " + Spelling.advice(id, ids(pricing)));
    }
    if (PlaceholderFigure.find(known, figure).isPresent()) {
      return Optional.empty();
    }
    var figures = known.keySet();
    return Optional.of(
        (pricing.plan(id).isPresent() ? "plan " : "add-on ")
            + id
            + " has no "
            + quote(figure)
            + ". "
            + (figures.isEmpty() ? "Remove the placeholder." : Spelling.advice(figure, figures)));
  }

  /** Warns of a saving of zero, going by the amounts in the file. The plan must have the figure. */
  private static Optional<String> ofSaving(String id, String word, Pricing pricing) {
    var figure =
        PlaceholderFigure.find(PlaceholderFigure.of(id, pricing).orElseThrow(), word)
            .orElseThrow()
            .name();
    var prices = pricing.plan(id).<Map<Interval, Wish>>map(Plan::prices).orElse(Map.of());
    var inPercent = figure.equals("saving");
    if ((inPercent || figure.equals("saving_amount"))
        && prices.get(Interval.MONTH) instanceof Wish.Amounts month
        && prices.get(Interval.YEAR) instanceof Wish.Amounts year) {
      var currencies = new ArrayList<String>();
      for (var yearly : year.amounts().values()) {
        var monthly = month.amounts().get(yearly.currency());
        if (monthly != null
            && showsZero(inPercent, Saving.of(monthly, Interval.MONTH, yearly, Interval.YEAR))) {
          currencies.add(yearly.code());
        }
      }
      if (!currencies.isEmpty()) {
        return Optional.of(
            "visitors will read a saving of "
                + (inPercent ? "0%" : "0")
                + " in "
                + String.join(", ", currencies)
                + ". Lower the yearly price of "
                + id
                + ", or reword the text.");
      }
    }
    return Optional.empty();
  }

  private static boolean showsZero(boolean inPercent, Saving saving) {
    return inPercent ? saving.percent() == 0 : saving.amount().minor() == 0;
  }
}
