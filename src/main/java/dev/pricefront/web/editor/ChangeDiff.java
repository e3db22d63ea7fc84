package dev.pricefront.web.editor;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.editor.Change;
import dev.pricefront.editor.EditKey;
import dev.pricefront.editor.TextDiff;
import dev.pricefront.plumbing.Json;
import dev.pricefront.web.templates.Templates;
import java.util.List;
import java.util.stream.StreamSupport;

/** A change as the review and the history show it. */
record ChangeDiff(EditKey key, List<TextDiff.Part> parts) {
  static ChangeDiff of(Change change) {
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
        });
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
          .map(member -> member.getKey() + ": " + readable(member.getValue()))
          .collect(joining("; "));
    }
    if (value.isArray()) {
      return StreamSupport.stream(value.spliterator(), false)
          .map(ChangeDiff::readable)
          .collect(joining(", "));
    }
    return value.isNumber() ? value.decimalValue().toPlainString() : value.asText();
  }
}
