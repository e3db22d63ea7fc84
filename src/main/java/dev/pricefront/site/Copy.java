package dev.pricefront.site;

import static java.util.Comparator.comparing;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.ibm.icu.text.PluralRules;
import com.ibm.icu.util.ULocale;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The site's words in each of its languages. Keys that begin with {@code ui.} are the interface,
 * and fall back to the text in the jar. All others are marketing copy, which only the example site
 * takes from the jar.
 */
public final class Copy {
  public static final String FOLDER = "templates/copy";
  private static final Set<String> LANGUAGES = Set.of(ULocale.getISOLanguages());

  private static final Pattern PLURAL = Pattern.compile("\\.(zero|one|two|few|many|other)$");

  private final Locale fallback;
  private final List<Locale> languages;
  private final Map<Locale, Map<String, Phrase>> phrases;
  private final Map<Locale, Map<String, Phrase>> own;
  private final boolean needsStyles;
  private final Map<Locale, List<Source>> sources = new ConcurrentHashMap<>();
  private final LoadingCache<Series, List<String>> numbers =
      Caffeine.newBuilder().maximumSize(10_000).executor(Runnable::run).build(this::numbersOf);

  /** One of the languages in which a key is looked up. */
  private record Source(Locale language, Map<String, Phrase> phrases, boolean interfaceOnly) {
    Optional<Phrase> find(String key) {
      return interfaceOnly && !isInterface(key)
          ? Optional.empty()
          : Optional.ofNullable(phrases.get(key));
    }
  }

  /** Keys that differ only in a number. */
  private record Series(Locale language, String prefix, String suffix) {}

  public Copy(
      Locale fallback,
      List<Locale> languages,
      Map<Locale, Map<String, Phrase>> phrases,
      Map<Locale, Map<String, Phrase>> own,
      boolean needsStyles) {
    this.fallback = fallback;
    this.languages = languages;
    this.phrases = phrases;
    this.own = own;
    this.needsStyles = needsStyles;
  }

  /** Takes {@code pt-BR}, {@code pt_br} and the like. */
  public static Optional<Locale> language(String tag) {
    return Optional.of(tag.replace('_', '-'))
        .filter(text -> text.matches("(?i)[a-z]{2,3}(-[a-z]{4})?(-([a-z]{2}|[0-9]{3}))?"))
        .map(Locale::forLanguageTag)
        .filter(locale -> LANGUAGES.contains(locale.getLanguage()));
  }

  /** The default language comes first. */
  public List<Locale> languages() {
    return languages;
  }

  public Optional<Phrase> find(Locale language, String key) {
    for (var source : sources(language)) {
      var phrase = source.find(key);
      if (phrase.isPresent()) {
        return phrase;
      }
    }
    return Optional.empty();
  }

  /** Prefers the form for this count, such as {@code key.one}, then {@code key.other}. */
  public Optional<Phrase> find(Locale language, String key, int count) {
    for (var source : sources(language)) {
      var form = PluralRules.forLocale(source.language()).select(count);
      var phrase =
          source
              .find(key + "." + form)
              .or(() -> source.find(key + ".other"))
              .or(() -> source.find(key));
      if (phrase.isPresent()) {
        return phrase;
      }
    }
    return Optional.empty();
  }

  /** The numbers n for which there is a key {@code prefix + n + suffix}, in order. */
  public List<String> numbers(Locale language, String prefix, String suffix) {
    return numbers.get(new Series(language, prefix, suffix));
  }

  /** Every phrase in an offered language. */
  public List<Phrase> all() {
    return languages.stream()
        .flatMap(language -> Stream.of(language, parent(language)))
        .distinct()
        .flatMap(language -> in(language).values().stream())
        .toList();
  }

  /** The key without its plural form. */
  public static String stem(String key) {
    return PLURAL.matcher(key).replaceFirst("");
  }

  /** The phrases of one language, with no fallback. */
  public Map<String, Phrase> in(Locale language) {
    return phrases.getOrDefault(language, Map.of());
  }

  /** The same copy with each phrase changed. */
  public Copy map(UnaryOperator<Phrase> change) {
    var changed = new LinkedHashMap<Locale, Map<String, Phrase>>();
    phrases.forEach(
        (language, words) -> {
          var copied = new LinkedHashMap<>(words);
          copied.replaceAll((key, phrase) -> change.apply(phrase));
          changed.put(language, copied);
        });
    return new Copy(fallback, languages, changed, own, needsStyles);
  }

  /** The site folder's own phrases. */
  public Map<Locale, Map<String, Phrase>> own() {
    return own;
  }

  /** Whether any phrase has markup, or is for one of the brand's parts. */
  public boolean needsStyles() {
    return needsStyles;
  }

  public static boolean isInterface(String key) {
    return key.startsWith("ui.");
  }

  public static String fileOf(Locale language) {
    return FOLDER + "/" + language.toLanguageTag() + ".properties";
  }

  public static Locale parent(Locale language) {
    return Locale.forLanguageTag(language.getLanguage());
  }

  private List<String> numbersOf(Series series) {
    var prefix = series.prefix();
    var key =
        Pattern.compile(Pattern.quote(prefix) + "([0-9]{1,6})" + Pattern.quote(series.suffix()));
    return sources(series.language()).stream()
        .filter(source -> !source.interfaceOnly())
        .flatMap(source -> source.phrases().keySet().stream())
        .filter(name -> name.startsWith(prefix))
        .map(key::matcher)
        .filter(Matcher::matches)
        .map(match -> match.group(1))
        .distinct()
        .sorted(comparing(Integer::valueOf))
        .toList();
  }

  /** In the order in which they are tried. Only an offered language's list is kept. */
  private List<Source> sources(Locale language) {
    var found = sources.get(language);
    if (found == null) {
      found =
          Stream.of(language, parent(language), fallback, parent(fallback), Locale.ENGLISH)
              .distinct()
              .map(source -> new Source(source, in(source), isLastResort(source, language)))
              .toList();
      if (languages.contains(language)) {
        sources.put(language, found);
      }
    }
    return found;
  }

  /** English fills gaps in any language's interface, but never in its marketing copy. */
  private boolean isLastResort(Locale source, Locale language) {
    return !parent(source).equals(parent(language)) && !parent(source).equals(parent(fallback));
  }
}
