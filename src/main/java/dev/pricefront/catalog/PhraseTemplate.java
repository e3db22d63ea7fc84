package dev.pricefront.catalog;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import dev.pricefront.site.Phrase;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A phrase that was split at its placeholders once, so that filling it in needs no search. */
final class PhraseTemplate {
  /** {@code {count}} has a name only; {@code {pro.month}} has a plan and a figure. */
  static final Pattern PLACEHOLDER = Pattern.compile("\\{\\h*([\\w-]+)(?:\\.([\\w.-]+))?\\h*}");

  private final RichText text;

  /** Empty if no part has a name. */
  private final List<Part> parts;

  /** A caller's value for {@code name} takes the place of {@code text}. */
  private record Part(String text, @Nullable String name) {}

  /** Text for a range of the phrase, which is a placeholder or a typed price. */
  record Filling(int start, int end, String text, @Nullable String name) {}

  private PhraseTemplate(RichText text, List<Part> parts) {
    this.text = text;
    this.parts = parts;
  }

  /** A placeholder for which neither {@code known} nor a caller has a value stays as written. */
  static PhraseTemplate parse(
      Phrase phrase, List<Filling> prices, Function<MatchResult, Optional<String>> known) {
    var written = phrase.text();
    var fillings = new ArrayList<>(prices);
    var match = PLACEHOLDER.matcher(phrase.searchable());
    while (match.find()) {
      var name = match.group(2) == null ? match.group(1).toLowerCase(Locale.ROOT) : null;
      fillings.removeIf(price -> price.start() < match.end() && price.end() > match.start());
      fillings.add(
          new Filling(match.start(), match.end(), known.apply(match).orElse(match.group()), name));
    }
    if (fillings.isEmpty() && phrase.tags().isEmpty()) {
      return new PhraseTemplate(RichText.of(written), List.of());
    }
    fillings.sort(comparingInt(Filling::start));
    var parts = new ArrayList<Part>();
    var end = 0;
    for (var filling : fillings) {
      parts.add(new Part(written.substring(end, filling.start()), null));
      parts.add(new Part(filling.text(), filling.name()));
      end = filling.end();
    }
    parts.add(new Part(written.substring(end), null));
    var plain = parts.stream().map(Part::text).collect(joining());
    var takesValues = parts.stream().anyMatch(part -> part.name() != null);
    return new PhraseTemplate(
        phrase.tags().isEmpty() ? RichText.of(plain) : new RichText(plain, html(phrase, fillings)),
        takesValues ? List.copyOf(parts) : List.of());
  }

  /** A tag from inside a typed price, as in €**15**, comes after that price. */
  private static String html(Phrase phrase, List<Filling> fillings) {
    var pieces = new ArrayList<>(phrase.tags());
    fillings.forEach(
        f -> pieces.add(new Phrase.Tag(f.start(), f.end(), RichText.escape(f.text()))));
    pieces.sort(comparingInt(Phrase.Tag::start));
    var html = new StringBuilder();
    var done = 0;
    for (var piece : pieces) {
      html.append(RichText.escape(phrase.text().substring(done, Math.max(done, piece.start()))));
      html.append(piece.html());
      done = Math.max(done, piece.end());
    }
    return html.append(RichText.escape(phrase.text().substring(done))).toString();
  }

  RichText text() {
    return text;
  }

  String fill(Map<String, String> values) {
    if (parts.isEmpty() || values.isEmpty()) {
      return text.plain();
    }
    var filled = new StringBuilder();
    for (var part : parts) {
      var name = part.name();
      filled.append(name == null ? part.text() : values.getOrDefault(name, part.text()));
    }
    return filled.toString();
  }
}
