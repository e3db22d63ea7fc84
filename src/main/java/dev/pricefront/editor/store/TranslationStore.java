package dev.pricefront.editor.store;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.editor.EditKey;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.storage.Database;
import dev.pricefront.storage.Row;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Remembers the source text that each translation was first seen beside. A translation is stale
 * when its source now reads otherwise. It is known by its text and not by its number, so a row that
 * is moved keeps its state.
 */
public record TranslationStore(Database database) {
  /** A text in another language, with today's text in the default language. */
  public record Translation(EditKey key, String text, String source) {
    private String id() {
      return Digests.name("", key.toString().replaceAll("\\.\\d+(?=\\.|$)", ""), text);
    }

    private String sourceId() {
      return Digests.name("", source);
    }
  }

  /** Marks unseen translations as up to date, and returns the stale ones. */
  @CanIgnoreReturnValue
  public List<EditKey> findStale(List<Translation> translations) {
    var known = sources();
    confirm(translations.stream().filter(t -> !known.containsKey(t.id())).toList());
    return translations.stream()
        .filter(t -> !known.getOrDefault(t.id(), Set.of(t.sourceId())).contains(t.sourceId()))
        .map(Translation::key)
        .toList();
  }

  /** Those that nobody has said are right for their sources. */
  public List<EditKey> unconfirmed(List<Translation> translations) {
    var known = translations.isEmpty() ? Map.<String, Set<String>>of() : sources();
    return translations.stream()
        .filter(t -> !known.getOrDefault(t.id(), Set.of()).contains(t.sourceId()))
        .map(Translation::key)
        .toList();
  }

  private Map<String, Set<String>> sources() {
    return database.query(
        h ->
            h.select("SELECT translation, source FROM translation_sources")
                .map(Row.to(row -> Map.entry(row.text("translation"), row.text("source"))))
                .collect(groupingBy(Map.Entry::getKey, mapping(Map.Entry::getValue, toSet()))));
  }

  /** Notes that these are right for their sources. */
  public void confirm(List<Translation> translations) {
    if (translations.isEmpty()) {
      return;
    }
    database.change(
        h -> {
          var batch =
              h.prepareBatch(
                  "INSERT INTO translation_sources (translation, source) VALUES (?, ?) ON CONFLICT DO NOTHING");
          translations.forEach(t -> batch.add(t.id(), t.sourceId()));
          batch.execute();
        });
  }
}
