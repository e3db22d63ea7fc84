package dev.pricefront.catalog;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A text that was split at its placeholders once, so that filling it in needs no search. */
final class Sentence {
  /** {@code {count}} has a name only; {@code {pro.month}} has a plan and a figure. */
  static final Pattern PLACEHOLDER = Pattern.compile("\\{\\h*([\\w-]+)(?:\\.([\\w.-]+))?\\h*}");

  private final String text;

  /** Empty if no part has a name. */
  private final List<Part> parts;

  /** A caller's value for {@code name} takes the place of {@code text}. */
  private record Part(String text, @Nullable String name) {}

  private Sentence(String text, List<Part> parts) {
    this.text = text;
    this.parts = parts;
  }

  /** A placeholder for which neither {@code known} nor a caller has a value stays as written. */
  static Sentence parse(String written, Function<MatchResult, Optional<String>> known) {
    var match = PLACEHOLDER.matcher(written);
    var parts = new ArrayList<Part>();
    var end = 0;
    while (match.find()) {
      var name = match.group(2) == null ? match.group(1).toLowerCase(Locale.ROOT) : null;
      parts.add(new Part(written.substring(end, match.start()), null));
      parts.add(new Part(known.apply(match).orElse(match.group()), name));
      end = match.end();
    }
    if (parts.isEmpty()) {
      return new Sentence(written, List.of());
    }
    parts.add(new Part(written.substring(end), null));
    var takesValues = parts.stream().anyMatch(part -> part.name() != null);
    return new Sentence(
        parts.stream().map(Part::text).collect(joining()),
        takesValues ? List.copyOf(parts) : List.of());
  }

  String fill(Map<String, String> values) {
    if (parts.isEmpty() || values.isEmpty()) {
      return text;
    }
    var filled = new StringBuilder();
    for (var part : parts) {
      var name = part.name();
      filled.append(name == null ? part.text() : values.getOrDefault(name, part.text()));
    }
    return filled.toString();
  }
}
