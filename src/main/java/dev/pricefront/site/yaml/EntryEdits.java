package dev.pricefront.site.yaml;

import dev.pricefront.site.yaml.YamlText.Range;
import java.util.List;
import java.util.Set;

/** Adds and removes the pairs of a mapping or the items of a list, in the layout that it has. */
final class EntryEdits {
  /**
   * @param before the index of an entry that is kept, or the number of entries for the end
   */
  record Addition(int before, String text) {}

  private final YamlText source;
  private final TextEdits edits;
  private final YamlNode collection;
  private final List<Range> entries;
  private final Set<Integer> kept;

  EntryEdits(YamlText source, TextEdits edits, YamlNode collection, Set<Integer> kept) {
    this.source = source;
    this.edits = edits;
    this.collection = collection;
    this.entries = source.entries(collection);
    this.kept = kept;
  }

  /** Removes the entries that are not kept, and makes the additions. */
  void apply(List<Addition> additions) {
    var isBlock = YamlText.isBlock(collection);
    for (var i = 0; i < entries.size(); i++) {
      if (kept.contains(i)) {
        continue;
      }
      if (isBlock) {
        removeLines(i);
      } else {
        removeFromFlow(entries.get(i));
      }
    }
    if (isBlock) {
      additions.forEach(this::addLines);
    } else {
      addToFlow(additions);
    }
  }

  private void removeLines(int index) {
    var entry = entries.get(index);
    var next = source.nextLine(entry.end());
    if (source.beginsLine(entry.start())) {
      // If the entry has a blank line both above and below, one of them is removed with it.
      var from =
          followsBlankLine(entry) && source.isBlankLine(next)
              ? source.lineAbove(entry.start())
              : source.lineStart(entry.start());
      edits.delete(from, next);
    } else if (kept.contains(index + 1)
        && entries.get(index + 1).start() == source.afterSpaces(next)) {
      // The next pair moves up beside the list's dash.
      edits.delete(entry.start(), source.afterSpaces(next));
    } else {
      edits.delete(entry.start() - 1, source.lineEnd(entry.end()));
    }
  }

  private void addLines(Addition addition) {
    var column = source.column(entries.get(0).start());
    var lines = addition.text().indent(column);
    var last = entries.get(entries.size() - 1);
    var gap = entries.size() > 1 && followsBlankLine(last) ? "\n" : "";
    if (addition.before() == 0) {
      edits.insert(source.lineStart(entries.get(0).start()), lines + gap);
      return;
    }
    var at = source.nextLine(entries.get(addition.before() - 1).end());
    // Comments that stand further in belong to the entry above.
    while (source.has("#", source.afterSpaces(at)) && source.afterSpaces(at) - at > column) {
      at = source.nextLine(at);
    }
    edits.insert(at, gap + lines);
  }

  private boolean followsBlankLine(Range entry) {
    return source.isBlankLine(source.lineAbove(entry.start()));
  }

  private void removeFromFlow(Range entry) {
    var comma = source.nextToken(entry.end());
    var end = entry.end();
    if (source.has(",", comma)) {
      edits.delete(comma, source.afterSpaces(comma + 1));
      end = comma < source.lineEnd(end) ? comma + 1 : end;
    }
    if (source.beginsLine(entry.start()) && source.endsLine(end)) {
      edits.delete(source.lineStart(entry.start()), source.nextLine(end));
    } else {
      var endsLine = source.isBlankLine(end) && source.has(" ", entry.start() - 1);
      edits.delete(endsLine ? entry.start() - 1 : entry.start(), end);
    }
  }

  private void addToFlow(List<Addition> additions) {
    var onePerLine =
        !entries.isEmpty() && entries.stream().allMatch(e -> source.beginsLine(e.start()));
    var space = onePerLine ? "\n" + " ".repeat(source.column(entries.get(0).start())) : " ";
    var atEnd =
        additions.stream().filter(a -> a.before() == entries.size()).map(Addition::text).toList();
    for (var addition : additions.subList(0, additions.size() - atEnd.size())) {
      edits.insert(entries.get(addition.before()).start(), addition.text() + "," + space);
    }
    var tail = String.join("," + space, atEnd);
    if (kept.isEmpty()) {
      edits.insert(
          source.contentStart(collection) + 1, tail.isEmpty() || !onePerLine ? tail : space + tail);
      return;
    }
    var end = entries.get(kept.stream().max(Integer::compare).orElseThrow()).end();
    var lastEnd = entries.get(entries.size() - 1).end();
    var comma = source.nextToken(end);
    var endsInComma = source.has(",", source.nextToken(lastEnd));
    if (end < lastEnd && !endsInComma) {
      // The last entries have gone, and so does the comma before them.
      var hasComment = source.between(end, lastEnd).contains("#");
      edits.delete(comma, hasComment || source.endsLine(lastEnd) ? comma + 1 : lastEnd);
    }
    if (tail.isEmpty()) {
      return;
    }
    if (onePerLine && source.endsLine(source.has(",", comma) ? comma + 1 : end)) {
      edits.insert(end, endsInComma ? "" : ",");
      edits.insert(source.lineEnd(end), space + tail + (endsInComma ? "," : ""));
    } else {
      edits.insert(end, "," + space + tail);
    }
  }
}
