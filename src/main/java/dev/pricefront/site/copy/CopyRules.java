package dev.pricefront.site.copy;

import static dev.pricefront.plumbing.Spelling.quote;
import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.pricefront.plumbing.Spelling;
import dev.pricefront.site.BrandKeys;
import dev.pricefront.site.Copy;
import dev.pricefront.site.Phrase;
import dev.pricefront.site.Place;
import dev.pricefront.site.Plan;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problems;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds copy that no page will show, and translations that are missing. */
public final class CopyRules {

  private static final Pattern NUMBER = Pattern.compile("(?<=\\.)[0-9]{1,6}(?=\\.|$)");
  private static final Pattern STRING = Pattern.compile("\"([\\w.-]+)\"");
  private static final Pattern UNTRANSLATABLE = Pattern.compile("(?i)yes|no|[0-9]{1,3}");
  private static final Pattern PROPER_NAME =
      Pattern.compile("(customer|quotation)\\.[0-9]+\\.name");
  private static final Pattern OF_PLAN =
      Pattern.compile("plan\\.([^.]+)\\..+|compare\\.[0-9]+\\.([^.]+)");
  private static final int KEYS_SHOWN = 8;

  private CopyRules() {}

  /** {@code templates}: their source code, which is searched for the site's custom keys. */
  public static void check(
      Copy copy, Pricing pricing, Collection<String> templates, Problems problems) {
    var known = knownKeys(pricing, templates);
    var unknown =
        copy.own().values().stream()
            .flatMap(phrases -> phrases.values().stream())
            .filter(phrase -> !isUsed(phrase, known))
            .toList();
    var orphans =
        unknown.stream()
            .filter(phrase -> absentPlan(phrase, pricing).isPresent())
            .collect(groupingBy(phrase -> absentPlan(phrase, pricing).orElseThrow()));
    orphans.forEach((id, phrases) -> reportAbsentPlan(id, phrases, pricing, problems));
    for (var phrase : unknown) {
      if (absentPlan(phrase, pricing).isEmpty()) {
        problems.warn(
            phrase.place(),
            "Unknown key "
                + quote(phrase.key())
                + ": no page uses it. "
                + Spelling.nearest(Copy.stem(phrase.key()), choices(phrase, known))
                    .map(near -> "Did you mean " + quote(near) + "?")
                    .orElse("Remove it, or use it in a template."));
      }
    }
    var unused = unknown.stream().map(Phrase::key).collect(toSet());
    copy.languages().forEach(language -> checkTranslation(copy, language, unused, problems));
  }

  private static boolean isUsed(Phrase phrase, Set<String> known) {
    var key = Copy.stem(phrase.key());
    return known.contains(key)
        || choices(phrase, known).contains(key)
        || known.stream().anyMatch(k -> k.endsWith(".") && key.startsWith(k));
  }

  /** The known keys, with this phrase's number in them. */
  private static List<String> choices(Phrase phrase, Set<String> known) {
    var numbers = NUMBER.matcher(phrase.key()).results().map(MatchResult::group).toList();
    // A key may hold two numbers, if a step's id is one. A feature's number comes after the step,
    // and a row's before it.
    var n =
        numbers.isEmpty()
            ? "1"
            : numbers.get(phrase.key().startsWith("plan.") ? numbers.size() - 1 : 0);
    return known.stream().map(choice -> choice.replace("#", n)).toList();
  }

  private static Optional<String> absentPlan(Phrase phrase, Pricing pricing) {
    return Optional.of(OF_PLAN.matcher(phrase.key()))
        .filter(Matcher::matches)
        .map(match -> requireNonNullElse(match.group(1), match.group(2)))
        .filter(
            id ->
                pricing.plan(id).isEmpty()
                    && Stream.of("label", "heading")
                        .allMatch(word -> Spelling.nearest(id, List.of(word)).isEmpty())
                    && !id.equals("note"));
  }

  /** Warns once for each plan, because a removed plan leaves keys behind in every language. */
  private static void reportAbsentPlan(
      String id, List<Phrase> phrases, Pricing pricing, Problems problems) {
    var first =
        phrases.stream()
            .min(
                comparing((Phrase p) -> !p.language().equals(pricing.language()))
                    .thenComparing(p -> p.place().line()))
            .orElseThrow();
    problems.warn(
        first.place(),
        "pricing.yml has no plan "
            + quote(id)
            + ", so "
            + quote(first.key())
            + (phrases.size() == 1
                ? " is"
                : " and " + (phrases.size() - 1) + " more of its keys in the copy are")
            + " not shown. "
            + Spelling.nearest(id, pricing.plans().stream().map(Plan::id).toList())
                .map(near -> "Did you mean " + quote(near) + "?")
                .orElse("Remove its copy, or add the plan."));
  }

  /**
   * The keys that pages use, with # for any number. One that ends in a dot is a prefix that a
   * template completes.
   */
  private static Set<String> knownKeys(Pricing pricing, Collection<String> templates) {
    var known =
        new LinkedHashSet<>(
            List.of(
                "faq.#.question",
                "faq.#.answer",
                "compare.#.label",
                "compare.#.note",
                "compare.#.heading"));
    for (var plan : pricing.plans()) {
      for (var part :
          List.of("name", "tagline", "button", "unit", "feature.#", "badge", "footnote")) {
        known.add("plan." + plan.id() + "." + part);
      }
      known.add("compare.#." + plan.id());
      known.add("compare.#." + plan.id() + ".note");
      for (var step : plan.picker().isEmpty() ? List.<Plan.Step>of() : plan.steps()) {
        addAll(
            known,
            "plan." + plan.id() + ".step." + step.id(),
            "tagline",
            "feature.#",
            "badge",
            "footnote");
        known.add("compare.#." + plan.id() + ".step." + step.id());
      }
    }
    pricing.addons().forEach(addon -> addAll(known, "addon." + addon.id(), "name", "text", "unit"));
    pricing
        .usage()
        .forEach(
            usage ->
                addAll(known, "usage." + usage.meter().toLowerCase(Locale.ROOT), "name", "unit"));
    pricing.sales().forEach(sale -> addAll(known, "sale." + sale.id(), "name"));
    pricing.layout().groups().forEach(group -> addAll(known, "group." + group, "name", "text"));
    for (var picker : pricing.layout().pickers()) {
      addAll(known, "picker." + picker.id(), "label");
      picker.steps().forEach(step -> known.add("picker." + picker.id() + ".step." + step));
    }
    known.addAll(BrandKeys.OF_PAGE);
    known.addAll(CopyReader.interfaceKeys());
    templates.stream()
        .flatMap(source -> STRING.matcher(source).results())
        .forEach(match -> known.add(match.group(1).toLowerCase(Locale.ROOT)));
    return known;
  }

  private static void addAll(Set<String> known, String owner, String... parts) {
    Stream.of(parts).forEach(part -> known.add(owner + "." + part));
  }

  /** False for an address, a proper name, a small number, and a cell that is yes or no. */
  public static boolean needsTranslation(String key, String text) {
    return !UNTRANSLATABLE.matcher(text).matches()
        && !BrandKeys.isAddress(key)
        && !PROPER_NAME.matcher(key).matches();
  }

  private static void checkTranslation(
      Copy copy, Locale language, Set<String> unused, Problems problems) {
    var present =
        Stream.of(language, Copy.parent(language))
            .flatMap(source -> copy.in(source).keySet().stream())
            .map(Copy::stem)
            .collect(toSet());
    var missing =
        Stream.concat(
                copy.in(copy.languages().get(0)).values().stream(),
                copy.in(Locale.ENGLISH).values().stream().filter(p -> Copy.isInterface(p.key())))
            .filter(phrase -> needsTranslation(phrase.key(), phrase.text()))
            .filter(phrase -> !unused.contains(phrase.key()))
            .map(phrase -> Copy.stem(phrase.key()))
            .filter(key -> !present.contains(key))
            .distinct()
            .sorted()
            .toList();
    if (!missing.isEmpty()) {
      var more = missing.size() - KEYS_SHOWN;
      problems.warn(
          Place.of(Copy.fileOf(language)),
          "Missing translation of "
              + missing.stream().limit(KEYS_SHOWN).collect(joining(", "))
              + (more > 0 ? " and " + more + " more" : "")
              + ". Visitors get these in the default language. Translate them, or leave "
              + language.toLanguageTag()
              + " out of site.languages in pricing.yml.");
    }
  }
}
