package dev.pricefront.web.editor;

import static java.util.stream.Collectors.partitioningBy;
import static java.util.stream.Collectors.toUnmodifiableMap;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.editor.EditKey;
import dev.pricefront.editor.SiteValues;
import dev.pricefront.editor.store.TranslationStore;
import dev.pricefront.site.Copy;
import dev.pricefront.site.copy.CopyRules;
import dev.pricefront.site.files.SiteFiles;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Finds the translations whose source has changed since they were written. */
record Translations(TranslationStore store) {
  /** The first call for a translation takes it as up to date. */
  @CanIgnoreReturnValue
  List<EditKey> stale(SiteValues site, Locale source) {
    var all = site.keys().stream().flatMap(key -> translation(site, source, key).stream()).toList();
    var bundled = all.stream().collect(partitioningBy(t -> t.text().equals(bundledText(t.key()))));
    // A release updates the jar's translations with their source, so one is stale only if the site
    // has changed that source.
    var outgrown =
        bundled.getOrDefault(true, List.of()).stream()
            .filter(t -> !t.source().equals(bundledText(EditKey.copy(source, t.key().copyKey()))))
            .toList();
    return Stream.concat(
            store.findStale(bundled.getOrDefault(false, List.of())).stream(),
            store.unconfirmed(outgrown).stream())
        .toList();
  }

  /** Notes that a stale translation is still right. */
  void confirm(SiteValues site, Locale source, EditKey key) {
    store.confirm(translation(site, source, key).stream().toList());
  }

  /** The jar's text for an interface key; empty for any other. */
  static String bundledText(EditKey key) {
    return Bundled.INTERFACE.getOrDefault(key, "");
  }

  static Map<EditKey, String> bundledTexts() {
    return Bundled.INTERFACE;
  }

  private static Optional<TranslationStore.Translation> translation(
      SiteValues site, Locale source, EditKey key) {
    if (key.kind() != EditKey.Kind.COPY || key.language().equals(source)) {
      return Optional.empty();
    }
    var sourceKey = EditKey.copy(source, key.copyKey());
    var original = site.get(sourceKey).isEmpty() ? bundledText(sourceKey) : site.get(sourceKey);
    return original.isEmpty() || !CopyRules.needsTranslation(key.copyKey(), original)
        ? Optional.empty()
        : Optional.of(new TranslationStore.Translation(key, site.get(key), original));
  }

  /** Read when the editor is first opened. */
  private static final class Bundled {
    static final Map<EditKey, String> INTERFACE = read();

    private static Map<EditKey, String> read() {
      var example = new SiteValues(SiteFiles.of(new TreeMap<>()));
      return example.keys().stream()
          .filter(key -> key.kind() == EditKey.Kind.COPY && Copy.isInterface(key.copyKey()))
          .collect(toUnmodifiableMap(key -> key, example::get));
    }
  }
}
