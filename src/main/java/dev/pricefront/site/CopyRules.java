package dev.pricefront.site;

import static dev.pricefront.plumbing.Spelling.quote;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.pricefront.plumbing.Spelling;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds copy that no page will show, and translations that are missing. */
public final class CopyRules {

  private static final Pattern NUMBER = Pattern.compile("(?<=\\.)[0-9]{1,6}(?=\\.|$)");
  private static final Pattern STRING = Pattern.compile("\"([\\w.-]+)\"");
  private static final Pattern UNTRANSLATABLE = Pattern.compile("(?i)yes|no|[0-9]{1,3}");
  private static final int KEYS_SHOWN = 8;

  private CopyRules() {}

  /**
   * {@code templates}: their source, in which the keys of a site's own invention are looked for.
   */
  public static void check(
      Copy copy, Pricing pricing, Collection<String> templates, Problems problems) {
    var known = knownKeys(pricing, templates);
    for (var phrases : copy.own().values()) {
      for (var phrase : phrases.values()) {
        var key = Copy.stem(phrase.key());
        var number = NUMBER.matcher(key);
        var n = number.find() ? number.group() : "1";
        var choices = known.stream().map(choice -> choice.replace("#", n)).toList();
        if (!choices.contains(key)
            && known.stream().noneMatch(k -> k.endsWith(".") && key.startsWith(k))) {
          problems.warn(
              phrase.place(),
              "Unknown key "
                  + quote(phrase.key())
                  + ": no page uses it. "
                  + Spelling.nearest(key, choices)
                      .map(near -> "Did you mean " + quote(near) + "?")
                      .orElse("Remove it, or use it in a template."));
        }
      }
    }
    copy.languages().forEach(language -> checkTranslation(copy, language, problems));
  }

  /** With # for any number. One that ends in a dot is the start of keys that a template builds. */
  private static Set<String> knownKeys(Pricing pricing, Collection<String> templates) {
    var known = new LinkedHashSet<>(List.of("faq.#.question", "faq.#.answer", "compare.#.label"));
    for (var plan : pricing.plans()) {
      for (var part : List.of("name", "tagline", "button", "feature.#")) {
        known.add("plan." + plan.id() + "." + part);
      }
      known.add("compare.#." + plan.id());
    }
    known.addAll(Copy.interfaceKeys());
    templates.stream()
        .flatMap(source -> STRING.matcher(source).results())
        .forEach(match -> known.add(match.group(1).toLowerCase(Locale.ROOT)));
    return known;
  }

  private static void checkTranslation(Copy copy, Locale language, Problems problems) {
    var present =
        Stream.of(language, Copy.parent(language))
            .flatMap(source -> copy.in(source).keySet().stream())
            .map(Copy::stem)
            .collect(toSet());
    var missing =
        Stream.concat(
                copy.in(copy.languages().get(0)).values().stream(),
                copy.in(Locale.ENGLISH).values().stream().filter(p -> Copy.isInterface(p.key())))
            .filter(phrase -> !UNTRANSLATABLE.matcher(phrase.text()).matches())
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
