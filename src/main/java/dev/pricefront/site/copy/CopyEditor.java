package dev.pricefront.site.copy;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import dev.pricefront.site.Place;
import dev.pricefront.site.Problems;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Reads and changes single texts of a copy file, and leaves every other line as it is. */
public final class CopyEditor {
  private final List<String> lines;
  private final Map<String, Text> texts = new LinkedHashMap<>();
  private final boolean isQuoted;

  /** {@code lead}: the key and the equals sign, as they are written. */
  private record Text(CopyFile.Entry entry, String lead, String value) {}

  /** Throws {@link SiteException} if the bytes are not text. */
  public CopyEditor(String file, Locale language, byte[] bytes, boolean isMarkdown) {
    lines = CopyFile.lines(file, language, bytes);
    for (var entry : CopyFile.entries(lines)) {
      var written = entry.text(isMarkdown);
      var key = CopyFile.KEY.matcher(written);
      if (key.lookingAt()) {
        CopyFile.unescape(
                key.group(1), written.substring(key.end()), Place.of(file), new Problems())
            .ifPresent(
                pair ->
                    texts.merge(
                        pair.getKey().toLowerCase(Locale.ROOT),
                        new Text(entry, key.group(), pair.getValue().strip()),
                        (first, second) -> first.value().isEmpty() ? second : first));
      }
    }
    isQuoted =
        CopyFile.areAllQuoted(
            texts.values().stream().map(Text::value).filter(text -> !text.isEmpty()).toList());
  }

  /** In the order of the file, without those left blank. */
  public List<String> keys() {
    return texts.keySet().stream().filter(key -> !get(key).isEmpty()).toList();
  }

  /** The text as a person would type it into a form. Empty if there is none. */
  public String get(String key) {
    var text = texts.get(key);
    if (text == null || text.value().isEmpty()) {
      return "";
    }
    var value = text.value();
    return isQuoted ? value.substring(1, value.length() - 1).strip() : value;
  }

  /** The key that begins on this line, counted from 1. */
  public Optional<String> keyAt(int line) {
    return texts.entrySet().stream()
        .filter(text -> text.getValue().entry().first() == line - 1)
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** The file with these texts. An empty text removes its key. */
  public String with(Map<String, String> changes) {
    var slots = new ArrayList<List<String>>();
    lines.forEach(line -> slots.add(new ArrayList<>(List.of(line))));
    // A backslash at the very end would join the last line to a new one.
    if (lines.isEmpty() || CopyFile.continues(lines.get(lines.size() - 1))) {
      slots.add(new ArrayList<>(lines.isEmpty() ? List.of() : List.of("")));
    }
    var added = new TreeMap<String, String>(comparing(CopyEditor::padded));
    changes.forEach(
        (key, value) -> {
          var old = texts.get(key);
          if (get(key).equals(value)) {
            return;
          } else if (old == null) {
            added.put(key, value);
            return;
          }
          slots.subList(old.entry().first(), old.entry().last() + 1).forEach(List::clear);
          if (!value.isEmpty()) {
            slots.get(old.entry().first()).add(old.lead() + escaped(value));
          }
        });
    added.forEach(
        (key, value) ->
            slots.get(lineToFollow(key, slots.size() - 1)).add(key + " = " + escaped(value)));
    return slots.stream().flatMap(List::stream).map(line -> line + "\n").collect(joining());
  }

  /** A new key goes after the last of those that begin most like it. */
  private int lineToFollow(String key, int end) {
    for (var dot = key.lastIndexOf('.'); dot > 0; dot = key.lastIndexOf('.', dot - 1)) {
      var prefix = key.substring(0, dot + 1);
      var last =
          texts.entrySet().stream()
              .filter(text -> text.getKey().startsWith(prefix))
              .mapToInt(text -> text.getValue().entry().last())
              .max();
      if (last.isPresent()) {
        return last.getAsInt() == lines.size() - 1 ? end : last.getAsInt();
      }
    }
    return end;
  }

  /** So that row 9 sorts before row 10. */
  private static String padded(String key) {
    return key.replaceAll("\\.(\\d)(?=\\.|$)", ". $1");
  }

  private String escaped(String text) {
    var line = text.replace("\\", "\\\\").replace("\n", "\\n");
    return isQuoted ? '"' + line + '"' : line;
  }
}
