package dev.pricefront.site.yaml;

import dev.pricefront.site.yaml.YamlNode.Mapping;
import dev.pricefront.site.yaml.YamlNode.Sequence;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Finds nodes and lines in the text of a YAML file. Positions count chars. */
final class YamlText {
  private static final Pattern GAP = Pattern.compile("(?:[\\s\\xa0]++|#[^\\r\\n]*+)*+");
  private static final Pattern PROPERTIES = Pattern.compile("(?:[&!][^\\s\\xa0,\\]}]*+\\h*+)*+");

  /** Where a pair or an item is written. An item of a block list begins at its dash. */
  record Range(int start, int end) {}

  private final String text;

  /** The position of each code point, which is what the parser counts. */
  private final int[] positions;

  YamlText(String text) {
    this.text = text;
    this.positions = new int[text.codePointCount(0, text.length()) + 1];
    for (var i = 1; i < positions.length; i++) {
      positions[i] = text.offsetByCodePoints(positions[i - 1], 1);
    }
  }

  static boolean isBlock(YamlNode node) {
    return (node instanceof Mapping mapping && !mapping.inBraces())
        || (node instanceof Sequence list && !list.inBrackets());
  }

  String text() {
    return text;
  }

  String between(int start, int end) {
    return text.substring(start, end);
  }

  boolean has(String expected, int at) {
    return text.startsWith(expected, at);
  }

  int start(YamlNode node) {
    return positions[node.span().start()];
  }

  /** Without the line breaks that end a block scalar. */
  int end(YamlNode node) {
    var end = positions[node.span().end()];
    while (end > start(node) && Character.isWhitespace(text.charAt(end - 1))) {
      end--;
    }
    return end;
  }

  /** Where the value itself begins, after any anchor or tag. */
  int contentStart(YamlNode node) {
    var after = skip(PROPERTIES, start(node));
    return Math.min(end(node), after == start(node) ? after : nextToken(after));
  }

  List<Range> entries(YamlNode collection) {
    if (collection instanceof Mapping mapping) {
      return mapping.pairs().stream().map(p -> new Range(start(p.key()), end(p.value()))).toList();
    }
    var entries = new ArrayList<Range>();
    var from = contentStart(collection);
    for (var item : collection.children()) {
      entries.add(new Range(isBlock(collection) ? nextToken(from) : start(item), end(item)));
      from = end(item);
    }
    return entries;
  }

  /** Skips spaces, line breaks and comments. */
  int nextToken(int from) {
    return skip(GAP, from);
  }

  int afterSpaces(int from) {
    var at = from;
    while (at < text.length() && " \t\u00a0".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
    return at;
  }

  /** A byte-order mark is no part of the first line. */
  int lineStart(int within) {
    var at = within;
    while (at > 0 && !isBreak(at - 1)) {
      at--;
    }
    return at == 0 && has("\ufeff", 0) ? 1 : at;
  }

  int lineEnd(int within) {
    var at = within;
    while (at < text.length() && !isBreak(at)) {
      at++;
    }
    return at;
  }

  int nextLine(int within) {
    var end = lineEnd(within);
    return Math.min(text.length(), end + (has("\r\n", end) ? 2 : 1));
  }

  int column(int at) {
    return at - lineStart(at);
  }

  boolean beginsLine(int at) {
    return afterSpaces(lineStart(at)) == at;
  }

  /** Whether only spaces and a comment follow on the line. */
  boolean endsLine(int at) {
    return nextToken(at) >= lineEnd(at);
  }

  boolean isBlankLine(int start) {
    return afterSpaces(start) == lineEnd(start);
  }

  /** The start of the line above, or of this one if it is the first. */
  int lineAbove(int within) {
    var start = lineStart(within);
    return start < 2 ? start : lineStart(start - (has("\r\n", start - 2) ? 2 : 1));
  }

  private boolean isBreak(int at) {
    return text.charAt(at) == '\n' || text.charAt(at) == '\r';
  }

  private int skip(Pattern pattern, int from) {
    var matcher = pattern.matcher(text).region(from, text.length());
    return matcher.lookingAt() ? matcher.end() : from;
  }
}
