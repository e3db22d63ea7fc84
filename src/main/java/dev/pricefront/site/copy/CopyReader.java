package dev.pricefront.site.copy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toUnmodifiableMap;

import dev.pricefront.site.BrandKeys;
import dev.pricefront.site.Copy;
import dev.pricefront.site.Phrase;
import dev.pricefront.site.Place;
import dev.pricefront.site.Pricing;
import dev.pricefront.site.Problems;
import dev.pricefront.site.SiteException;
import dev.pricefront.site.files.SiteFiles;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads a site's copy files, and lays them over the jar's. */
public final class CopyReader {
  private static final Pattern FILE_NAME = Pattern.compile("(?i)([^/]+)\\.properties");

  /** The jar's copy never changes, so it is parsed once. */
  private static final Map<Locale, Map<String, Phrase>> BUNDLED =
      parse(SiteFiles.bundledBelow(Copy.FOLDER), false, new Problems());

  private static final Map<String, String> INTERFACE =
      BUNDLED.getOrDefault(Locale.ENGLISH, Map.of()).values().stream()
          .filter(phrase -> Copy.isInterface(phrase.key()))
          .collect(
              toUnmodifiableMap(phrase -> Copy.stem(phrase.key()), Phrase::text, String::concat));

  private CopyReader() {}

  public static Copy read(SiteFiles files, Pricing pricing, Problems problems) {
    var own = parse(files.ownBelow(Copy.FOLDER), pricing.copyOptions().isMarkdown(), problems);
    var phrases = new LinkedHashMap<Locale, Map<String, Phrase>>();
    BUNDLED.forEach(
        (language, bundled) -> {
          var inherited = new LinkedHashMap<>(bundled);
          if (!files.isExample() || own.containsKey(language)) {
            inherited.keySet().removeIf(key -> !Copy.isInterface(key));
          }
          phrases.put(language, inherited);
        });
    var added = own.keySet().stream().filter(language -> !phrases.containsKey(language)).toList();
    own.forEach((l, words) -> phrases.computeIfAbsent(l, k -> new HashMap<>()).putAll(words));

    var languages = new LinkedHashSet<>(List.of(pricing.language()));
    languages.addAll(pricing.languages().isEmpty() ? phrases.keySet() : pricing.languages());
    for (var language : languages) {
      if (!phrases.containsKey(language) && !phrases.containsKey(Copy.parent(language))) {
        problems.error(
            Place.of(SiteFiles.PRICING),
            "The language "
                + language.toLanguageTag()
                + " has no copy. Add "
                + Copy.fileOf(language)
                + ".");
      }
    }
    added.stream()
        .filter(
            l ->
                languages.stream()
                    .noneMatch(offered -> offered.equals(l) || Copy.parent(offered).equals(l)))
        .forEach(
            l ->
                problems.warn(
                    Place.of(Copy.fileOf(l)),
                    "This language is not offered. Add it to site.languages in pricing.yml."));
    return new Copy(
        pricing.language(), List.copyOf(languages), phrases, own, needsStyles(own, files));
  }

  /** A key such as banner.text is the seller's own if a template of theirs asks for it by name. */
  private static boolean needsStyles(Map<Locale, Map<String, Phrase>> own, SiteFiles files) {
    var templates =
        files.ownBelow("templates").entrySet().stream()
            .filter(file -> file.getKey().endsWith(".jte"))
            .map(file -> new String(file.getValue(), UTF_8))
            .collect(joining());
    return own.values().stream()
        .flatMap(phrases -> phrases.values().stream())
        .anyMatch(
            phrase ->
                !phrase.tags().isEmpty()
                    || (BrandKeys.includes(phrase.key())
                        && !templates.contains('"' + phrase.key() + '"')));
  }

  /** The jar's English wording of an interface string, which shows the values that it is given. */
  public static String original(String key) {
    return INTERFACE.getOrDefault(Copy.stem(key), "");
  }

  /** The language that a file in the copy folder is named after. */
  public static Optional<Locale> languageOf(String fileName) {
    var match = FILE_NAME.matcher(fileName);
    return match.matches() ? Copy.language(match.group(1)) : Optional.empty();
  }

  static Set<String> interfaceKeys() {
    return INTERFACE.keySet();
  }

  private static Map<Locale, Map<String, Phrase>> parse(
      Map<String, byte[]> files, boolean isMarkdown, Problems problems) {
    var byLanguage = new LinkedHashMap<Locale, Map<String, Phrase>>();
    files.forEach(
        (name, bytes) -> {
          var file = Copy.FOLDER + "/" + name;
          var language = languageOf(name).orElse(null);
          if (language == null) {
            problems.warn(
                Place.of(file),
                "This file is not used. Name it after a language, such as it.properties.");
          } else if (byLanguage.containsKey(language)) {
            problems.error(
                Place.of(file), "Another file holds this language. Keep one of the two.");
          } else {
            try {
              byLanguage.put(language, CopyFile.read(file, language, bytes, isMarkdown, problems));
            } catch (SiteException e) {
              problems.addAll(e.problems());
            }
          }
        });
    return byLanguage;
  }
}
