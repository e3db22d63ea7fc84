package dev.pricefront.site.copy;

import dev.pricefront.plumbing.Spelling;
import dev.pricefront.site.Phrase;
import dev.pricefront.site.Place;
import dev.pricefront.site.Problems;
import dev.pricefront.site.TextFile;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads a properties file and keeps its line numbers, which {@link Properties} alone does not. */
final class CopyFile {
  private static final int MAX_PHRASE_LENGTH = 10_000;

  private static final Pattern INDENT = Pattern.compile("\\h+");
  static final Pattern KEY = Pattern.compile("([^\\h=:]+)\\h*[=:]\\h*");

  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:\\\\|([-+*_`\\[\\]<&.{}\\p{Sc}]))");

  /** Languages that Windows saves as Windows-1252. Any other must be in Unicode. */
  private static final Set<String> WESTERN =
      Set.of(
          "af", "ca", "da", "de", "en", "es", "eu", "fi", "fr", "ga", "gl", "id", "is", "it", "ms",
          "nb", "nl", "nn", "no", "pt", "sv", "sw");

  /** One key with its text, as it is written on the lines from {@code first} to {@code last}. */
  record Entry(int first, int last, String written) {
    String text(boolean isMarkdown) {
      return isMarkdown ? keepMarkdownEscapes(written) : written;
    }
  }

  private CopyFile() {}

  static List<String> lines(String file, Locale language, byte[] bytes) {
    return TextFile.decode(file, bytes, WESTERN.contains(language.getLanguage())).lines().toList();
  }

  /** Everything but comments and blank lines. Lines are counted from 0. */
  static List<Entry> entries(List<String> lines) {
    var entries = new ArrayList<Entry>();
    for (var i = 0; i < lines.size(); i++) {
      var first = i;
      var entry = new StringBuilder(withoutIndent(lines.get(i)));
      if (entry.isEmpty() || entry.charAt(0) == '#' || entry.charAt(0) == '!') {
        continue;
      }
      while (continues(lines.get(i)) && i + 1 < lines.size()) {
        entry.append('\n').append(lines.get(++i));
      }
      entries.add(new Entry(first, i, entry.toString()));
    }
    return entries;
  }

  /** Whether every text is in quotation marks, as after an export. Otherwise they are intended. */
  static boolean areAllQuoted(Collection<String> texts) {
    return texts.size() > 1 && texts.stream().allMatch(text -> text.matches("(?s)\".*\""));
  }

  /** Keys are made lower case. An entry left blank counts as absent. */
  static Map<String, Phrase> read(
      String file, Locale language, byte[] bytes, boolean isMarkdown, Problems problems) {
    var phrases = new LinkedHashMap<String, Phrase>();
    for (var entry : entries(lines(file, language, bytes))) {
      parse(entry.text(isMarkdown), language, new Place(file, entry.first() + 1), problems)
          .ifPresent(phrase -> add(phrase, phrases, problems));
    }
    unquote(phrases);
    phrases.replaceAll((key, phrase) -> PhraseParser.parse(phrase, isMarkdown, problems));
    return phrases;
  }

  private static void unquote(Map<String, Phrase> phrases) {
    if (areAllQuoted(phrases.values().stream().map(Phrase::text).toList())) {
      phrases.replaceAll(
          (key, p) ->
              new Phrase(
                  key,
                  p.text().substring(1, p.text().length() - 1).strip(),
                  p.language(),
                  p.place()));
      phrases.values().removeIf(phrase -> phrase.text().isEmpty());
    }
  }

  private static void add(Phrase phrase, Map<String, Phrase> phrases, Problems problems) {
    var first = phrases.putIfAbsent(phrase.key(), phrase);
    if (first != null) {
      problems.error(
          phrase.place(),
          "Duplicate key "
              + Spelling.quote(phrase.key())
              + ": it is already on line "
              + first.place().line()
              + ". Keep one of the two.");
    }
  }

  /** {@link Properties} would drop the backslash of \* before Markdown could see it. */
  private static String keepMarkdownEscapes(CharSequence entry) {
    return ESCAPE.matcher(entry).replaceAll(match -> match.group(1) == null ? "$0" : "\\\\$0");
  }

  private static String withoutIndent(String line) {
    var indent = INDENT.matcher(line);
    return indent.lookingAt() ? line.substring(indent.end()) : line;
  }

  static boolean continues(String line) {
    var end = line.length();
    while (end > 0 && line.charAt(end - 1) == '\\') {
      end--;
    }
    return (line.length() - end) % 2 == 1;
  }

  private static Optional<Phrase> parse(
      String entry, Locale language, Place place, Problems problems) {
    if (entry.length() > MAX_PHRASE_LENGTH) {
      problems.error(place, "This text passes " + MAX_PHRASE_LENGTH + " characters. Split it.");
      return Optional.empty();
    }
    var key = KEY.matcher(entry);
    if (!key.lookingAt()) {
      problems.error(
          place,
          "Write this line as key = text. To go on from the line above, end that one with \\.");
      return Optional.empty();
    }
    return unescape(key.group(1), entry.substring(key.end()), place, problems)
        .map(
            pair ->
                new Phrase(
                    pair.getKey().toLowerCase(Locale.ROOT),
                    ExportedText.mend(pair.getValue(), place, problems).strip(),
                    language,
                    place))
        .filter(phrase -> !phrase.text().isEmpty());
  }

  /** Few entries have an escape, and {@link Properties} is slow to set up for each one. */
  static Optional<Map.Entry<String, String>> unescape(
      String key, String text, Place place, Problems problems) {
    var entry = key + "=" + text;
    if (entry.indexOf('\\') < 0 && entry.indexOf('\f') < 0) {
      return Optional.of(Map.entry(key, text));
    }
    var properties = new Properties();
    try {
      properties.load(new StringReader(entry));
    } catch (IOException | IllegalArgumentException e) {
      problems.error(place, "\\u must be followed by four hex digits. Write \\\\ for a backslash.");
    }
    return properties.stringPropertyNames().stream()
        .findAny()
        .map(name -> Map.entry(name, properties.getProperty(name)));
  }
}
