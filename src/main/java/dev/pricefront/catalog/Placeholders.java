package dev.pricefront.catalog;

import static dev.pricefront.plumbing.Spelling.quote;

import dev.pricefront.plumbing.Spelling;
import dev.pricefront.plumbing.Words;
import dev.pricefront.site.Copy;
import dev.pricefront.site.Phrase;
import dev.pricefront.site.Plan;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problems;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds placeholders that would reach a visitor unfilled. */
public final class Placeholders {
  private static final Pattern PLAN_KEY = Pattern.compile("plan\\.([^.]+)\\..*");

  private Placeholders() {}

  public static void check(Copy copy, Pricing pricing, Problems problems) {
    for (var phrase : copy.all()) {
      var owner = PLAN_KEY.matcher(phrase.key());
      // The copy of a plan that was removed is never shown, and is reported as an unknown key.
      if (!owner.matches() || pricing.plan(owner.group(1)).isPresent()) {
        check(phrase, pricing, problems);
      }
    }
  }

  private static void check(Phrase phrase, Pricing pricing, Problems problems) {
    var placeholders = Wording.PLACEHOLDER.matcher(phrase.text());
    for (var match : placeholders.results().toList()) {
      var name = match.group(1).toLowerCase(Locale.ROOT);
      var complaint =
          match.group(2) == null ? ofValue(name, phrase) : ofPrice(name, match.group(2), pricing);
      complaint.ifPresent(text -> problems.error(phrase.place(), match.group() + ": " + text));
    }
    if (placeholders.replaceAll("").matches("(?s).*[{}].*")) {
      problems.warn(
          phrase.place(),
          "A brace here is no part of a placeholder, so visitors will see it."
              + " A placeholder looks like {pro.month}.");
    }
  }

  private static Optional<String> ofValue(String name, Phrase phrase) {
    var given = new LinkedHashSet<>(List.of("site", "currency"));
    Wording.PLACEHOLDER
        .matcher(Copy.original(phrase.key()))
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
    var plan = pricing.plan(id).orElse(null);
    if (plan == null) {
      var ids = pricing.plans().stream().map(Plan::id).toList();
      return Optional.of("there is no plan " + quote(id) + ". " + Spelling.advice(id, ids));
    }
    if (Words.find(Figure.class, figure).filter(f -> f.existsFor(plan)).isPresent()) {
      return Optional.empty();
    }
    var figures = Stream.of(Figure.values()).filter(f -> f.existsFor(plan)).map(Words::of).toList();
    return Optional.of(
        "plan "
            + id
            + " has no "
            + quote(figure)
            + ". "
            + (figures.isEmpty() ? "Remove the placeholder." : Spelling.advice(figure, figures)));
  }
}
