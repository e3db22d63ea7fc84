package dev.pricefront.site.yaml;

import com.fasterxml.jackson.databind.JsonNode;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.site.Place;
import dev.pricefront.site.Problems;
import dev.pricefront.site.SiteException;
import java.util.Map;
import java.util.Optional;

/**
 * Reads and changes values of {@code pricing.yml} by key, and keeps its comments and layout. It is
 * immutable.
 *
 * <p>A key is a path such as {@code plans/pro/prices/month/EUR}, in any letter case and with any
 * spelling of a term. An item of a list goes by its {@code id}, or by its index if it has none.
 * Values are JSON.
 *
 * <p>A change is first made to the file's values, with every alias written out. {@link YamlPatch}
 * then edits the text until it gives those values, and the result is parsed again to prove it.
 */
public final class YamlEditor {
  private final String file;
  private final String text;
  private final YamlNode root;
  private final JsonNode values;

  private YamlEditor(String file, String text) {
    this.file = file;
    this.text = text;
    this.root = YamlFile.parse(file, text, new Problems()).node();
    this.values = YamlTree.of(root);
  }

  /** Throws {@link SiteException} if the text is not YAML. {@code file} is for error messages. */
  public static YamlEditor of(String file, String text) {
    return new YamlEditor(file, text);
  }

  /**
   * The one spelling of a JSON value that {@link #get} gives too: compact, with plain numbers, and
   * with names sorted and in lower case, but for currency codes. Throws {@link OperatorException}
   * for anything but JSON that a file could hold.
   */
  public static String canonical(String json) {
    return CanonicalJson.write(CanonicalJson.read(json));
  }

  public String text() {
    return text;
  }

  /** The value as canonical JSON. A key that is written with no value gives {@code null}. */
  public Optional<String> get(String key) {
    return YamlPath.of(key).find(values).map(CanonicalJson::write);
  }

  /** The deepest key that covers all of a line, spelled as in the file. The first line is 1. */
  public Optional<String> keyAt(int line) {
    return new LineKeys(new YamlText(text)).keyAt(root, line);
  }

  /** Sets a value and makes its missing parents, or removes it and the parents that it empties. */
  public YamlEditor with(String key, Optional<String> json) {
    return with(Map.of(key, json));
  }

  /**
   * Makes several changes in one pass, in the map's order. Throws {@link SiteException} if they
   * cannot be made without changing other values.
   */
  public YamlEditor with(Map<String, Optional<String>> changes) {
    JsonNode wanted = values.deepCopy();
    changes.forEach(
        (key, json) -> {
          var path = YamlPath.of(key);
          if (json.isEmpty()) {
            path.remove(wanted);
          } else if (!path.set(wanted, CanonicalJson.read(json.get()))) {
            throw refusal(Spelling.quote(key) + " does not fit what the file has there");
          }
        });
    if (wanted.equals(values)) {
      return this;
    }
    var refusal = refusal("This change cannot be written without changing other values");
    YamlEditor edited;
    try {
      edited = new YamlEditor(file, YamlPatch.apply(text, root, wanted));
    } catch (SiteException e) {
      refusal.addSuppressed(e);
      throw refusal;
    }
    if (!edited.values.equals(wanted)) {
      throw refusal;
    }
    return edited;
  }

  private SiteException refusal(String reason) {
    return new SiteException(
        Place.of(file), reason + ", so the file was left as it is. Edit the file by hand.");
  }
}
