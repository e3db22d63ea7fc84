package dev.pricefront.web.editor;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.editor.Change;
import dev.pricefront.editor.EditKey;
import dev.pricefront.editor.ItemMoves;
import dev.pricefront.editor.TextDiff;
import dev.pricefront.plumbing.Json;
import dev.pricefront.web.templates.Templates;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.StreamSupport;

/**
 * A change as the review and the history show it.
 *
 * @param movedFrom the key that its text had before its item was moved; empty if it was not
 */
record ChangeDiff(EditKey key, List<TextDiff.Part> parts, String movedFrom) {
  /** A moved item shows by its title, and by whichever of its texts were changed as well. */
  static List<ChangeDiff> ofAll(List<Change> changes) {
    var moves = new ItemMoves(changes);
    var before = changes.stream().collect(toMap(Change::key, Change::before));
    var diffs = new ArrayList<ChangeDiff>();
    for (var change : changes) {
      var key = change.key();
      var origin = moves.originOf(key);
      var hasArrived = !origin.equals(key);
      var hasLeft = !moves.targetOf(key).equals(key);
      if (hasArrived) {
        var moved = before.getOrDefault(origin, change.before());
        if (moves.isMovedTitle(key) || !moved.equals(change.after())) {
          diffs.add(new ChangeDiff(key, TextDiff.byWord(moved, change.after()), origin.toString()));
        }
      }
      // What remains: a text that a moved one overwrote, or a new text in the place that one left.
      var rest = new Change(key, hasLeft ? "" : change.before(), hasArrived ? "" : change.after());
      if (!(hasArrived || hasLeft) || !rest.before().equals(rest.after())) {
        diffs.add(of(rest));
      }
    }
    return diffs;
  }

  private static ChangeDiff of(Change change) {
    var key = change.key();
    return new ChangeDiff(
        key,
        switch (key.kind()) {
          case COPY -> TextDiff.byWord(change.before(), change.after());
          case PRICING -> TextDiff.byWord(readable(change.before()), readable(change.after()));
          case TEMPLATE ->
              TextDiff.byLine(orBundled(key, change.before()), orBundled(key, change.after()));
          case UPLOAD, LANGUAGE ->
              TextDiff.byWord(
                  change.before().isEmpty() ? "" : key.name(),
                  change.after().isEmpty() ? "" : key.name());
        },
        "");
  }

  private static String orBundled(EditKey template, String source) {
    return source.isEmpty()
        ? Templates.BUNDLED.sources().getOrDefault(template.name(), "")
        : source;
  }

  private static String readable(String json) {
    return Json.parse(json).map(ChangeDiff::readable).orElse("");
  }

  private static String readable(JsonNode value) {
    if (value.isObject()) {
      return value.properties().stream()
          .filter(member -> !member.getKey().equals("id"))
          .map(member -> member.getKey() + ": " + readable(member.getValue()))
          .collect(joining("; "));
    }
    if (value.isArray()) {
      return StreamSupport.stream(value.spliterator(), false)
          .map(ChangeDiff::readable)
          .collect(joining(", "));
    }
    return value.isNumber()
        ? value.decimalValue().toPlainString()
        : value.asText().replaceFirst("^([\\d-]{10})T(\\d\\d:\\d\\d):00Z$", "$1 $2 UTC");
  }
}
