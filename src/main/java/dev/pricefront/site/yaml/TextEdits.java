package dev.pricefront.site.yaml;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Collects changes by their positions in the original text, so that none moves another. */
final class TextEdits {
  private final String text;
  private final BitSet deleted = new BitSet();
  private final Map<Integer, String> inserted = new HashMap<>();

  TextEdits(String text) {
    this.text = text;
  }

  /** The line break that this text uses. */
  static String lineBreak(String text) {
    return text.contains("\r\n") ? "\r\n" : text.contains("\r") ? "\r" : "\n";
  }

  /** Deletions may overlap. */
  void delete(int start, int end) {
    deleted.set(start, end);
  }

  /** Goes after what was inserted here before. */
  void insert(int at, String addition) {
    inserted.merge(at, addition, String::concat);
  }

  void replace(int start, int end, String replacement) {
    delete(start, end);
    insert(start, replacement);
  }

  String result() {
    var lineBreak = lineBreak(text);
    var result = new StringBuilder();
    for (var at = 0; at <= text.length(); at++) {
      result.append(inserted.getOrDefault(at, "").replace("\n", lineBreak));
      if (at < text.length() && !deleted.get(at)) {
        result.append(text.charAt(at));
      }
    }
    return result.toString();
  }
}
