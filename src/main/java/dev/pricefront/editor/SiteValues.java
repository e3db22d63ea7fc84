package dev.pricefront.editor;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.site.Copy;
import dev.pricefront.site.Place;
import dev.pricefront.site.TextFile;
import dev.pricefront.site.copy.CopyEditor;
import dev.pricefront.site.copy.CopyReader;
import dev.pricefront.site.files.BundledSite;
import dev.pricefront.site.files.SiteFiles;
import dev.pricefront.site.yaml.YamlEditor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** A site's files, read and changed by {@link EditKey}. Each file is parsed when first needed. */
public final class SiteValues {
  private static final String TEMPLATES = "templates/";
  private static final byte[] NO_BYTES = {};

  private final SortedMap<String, byte[]> files;
  private final Map<Locale, String> copyFiles = new LinkedHashMap<>();
  private final Map<Locale, CopyEditor> copy = new ConcurrentHashMap<>();
  private final YamlEditor pricing;
  private final boolean isMarkdown;

  /** Throws {@link SiteException} if pricing.yml is not YAML. */
  public SiteValues(SiteFiles site) {
    files = new TreeMap<>(site.own());
    site.ownBelow(Copy.FOLDER).keySet().forEach(this::addCopyFile);
    if (site.isExample()) {
      adoptExample();
    }
    pricing = YamlEditor.of(SiteFiles.PRICING, site.pricingText());
    isMarkdown = pricing.get("site/copy_format").orElse("").equalsIgnoreCase("\"markdown\"");
  }

  /**
   * The example's words come from the jar only while a site has no files, so an edit copies them.
   */
  private void adoptExample() {
    files.put(SiteFiles.PRICING, BundledSite.files().get(SiteFiles.PRICING));
    SiteFiles.bundledBelow(Copy.FOLDER)
        .forEach(
            (name, bytes) -> {
              if (addCopyFile(name)) {
                files.put(Copy.FOLDER + "/" + name, bytes);
              }
            });
  }

  @CanIgnoreReturnValue
  private boolean addCopyFile(String name) {
    var language = CopyReader.languageOf(name);
    return language.isPresent()
        && copyFiles.putIfAbsent(language.get(), Copy.FOLDER + "/" + name) == null;
  }

  public String get(EditKey key) {
    return switch (key.kind()) {
      case COPY -> copy(key.language()).get(key.copyKey());
      case LANGUAGE -> copyFiles.containsKey(key.language()) ? EditKey.PRESENT : "";
      case PRICING -> pricing.get(key.name()).orElse("");
      case UPLOAD ->
          Optional.ofNullable(files.get(fileOf(key))).map(Digests::fingerprint).orElse("");
      case TEMPLATE -> TextFile.decode(fileOf(key), files.getOrDefault(fileOf(key), NO_BYTES));
    };
  }

  /** Every text, language, upload and template that the site has. */
  public List<EditKey> keys() {
    var names = new ArrayList<String>();
    for (var language : copyFiles.keySet()) {
      names.add("language/" + language.toLanguageTag());
      copy(language).keys().forEach(key -> names.add(EditKey.copy(language, key).toString()));
    }
    files.keySet().stream().map(SiteValues::nameOfFile).forEach(names::add);
    return names.stream().flatMap(name -> EditKey.find(name).stream()).toList();
  }

  /**
   * False for an amount whose plan or price has left the file. Setting it would bring that back.
   */
  public boolean hasPlaceFor(EditKey key) {
    return !key.isPrice()
        || key.name().startsWith("sales/")
        || !get(key).isEmpty()
        || pricing.get(key.name().substring(0, key.name().lastIndexOf('/'))).isPresent();
  }

  /** What a finding is about. */
  public Optional<EditKey> keyAt(Place place) {
    if (place.file().equals(SiteFiles.PRICING)) {
      return pricing.keyAt(place.line()).map(path -> new EditKey(EditKey.Kind.PRICING, path));
    }
    for (var file : copyFiles.entrySet()) {
      if (file.getValue().equals(place.file())) {
        return place.line() == 0
            ? Optional.of(new EditKey(EditKey.Kind.LANGUAGE, file.getKey().toLanguageTag()))
            : copy(file.getKey()).keyAt(place.line()).map(key -> EditKey.copy(file.getKey(), key));
      }
    }
    return EditKey.find(nameOfFile(place.file()));
  }

  /**
   * The files with each change's new value. {@code uploads} gives the content for a fingerprint.
   */
  public SiteFiles with(Collection<Change> changes, Function<String, byte[]> uploads) {
    var result = new TreeMap<>(files);

    var texts = new LinkedHashMap<Locale, Map<String, String>>();
    var dropped = new HashSet<Locale>();
    for (var change : changes) {
      var key = change.key();
      var value = change.after();
      switch (key.kind()) {
        case PRICING -> {}
        case COPY ->
            texts.computeIfAbsent(key.language(), l -> new HashMap<>()).put(key.copyKey(), value);
        case LANGUAGE -> {
          texts.putIfAbsent(key.language(), new HashMap<>());
          if (value.isEmpty()) {
            dropped.add(key.language());
          }
        }
        case UPLOAD, TEMPLATE ->
            result.compute(
                fileOf(key),
                (name, old) ->
                    value.isEmpty()
                        ? null
                        : key.kind() == EditKey.Kind.UPLOAD
                            ? uploads.apply(value)
                            : encoded(name, value));
      }
    }
    var settings = settingsIn(changes);
    if (!settings.isEmpty()) {
      result.put(SiteFiles.PRICING, encoded(SiteFiles.PRICING, pricing.with(settings).text()));
    }
    texts.forEach(
        (language, words) -> {
          var name = copyFile(language);
          var text = copy(language).with(words);
          // A removed language's file is deleted only if no other text is left in it.
          var isGone = dropped.contains(language) && text.isBlank();
          result.compute(name, (same, old) -> isGone ? null : encoded(name, text));
        });
    return SiteFiles.of(result);
  }

  /** Throws {@link SiteException} if pricing.yml cannot be given these changes' values. */
  public void checkSettings(Collection<Change> changes) {
    var unused = pricing.with(settingsIn(changes));
  }

  private Map<String, Optional<String>> settingsIn(Collection<Change> changes) {
    var settings = new LinkedHashMap<String, Optional<String>>();
    changes.stream()
        .filter(change -> change.key().kind() == EditKey.Kind.PRICING && hasPlaceFor(change.key()))
        .forEach(
            change ->
                settings.put(
                    change.key().name(),
                    Optional.of(change.after()).filter(json -> !json.isEmpty())));
    return settings;
  }

  private byte[] encoded(String name, String text) {
    return TextFile.encodeLike(files.getOrDefault(name, NO_BYTES), text);
  }

  private CopyEditor copy(Locale language) {
    var name = copyFile(language);
    return copy.computeIfAbsent(
        language, l -> new CopyEditor(name, l, files.getOrDefault(name, NO_BYTES), isMarkdown));
  }

  private String copyFile(Locale language) {
    return copyFiles.getOrDefault(language, Copy.fileOf(language));
  }

  private static String fileOf(EditKey key) {
    return (key.kind() == EditKey.Kind.UPLOAD ? EditKey.UPLOADS : TEMPLATES) + key.name();
  }

  private static String nameOfFile(String file) {
    return file.replaceFirst("^" + EditKey.UPLOADS, "upload/")
        .replaceFirst("^" + TEMPLATES, "template/");
  }
}
