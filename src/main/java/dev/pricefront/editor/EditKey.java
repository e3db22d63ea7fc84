package dev.pricefront.editor;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.pricefront.editor.prices.PriceGrid;
import dev.pricefront.plumbing.EnumNames;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.Spelling;
import dev.pricefront.site.Copy;
import dev.pricefront.site.yaml.YamlEditor;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Names one thing that can be edited, such as {@code copy/de/hero.title}. Its value is always a
 * string, and the empty string means that the site does not have it.
 */
public record EditKey(Kind kind, String name) implements Comparable<EditKey> {
  public static final String UPLOADS = "static/uploads/";

  /** The value of a language that has a copy file. */
  public static final String PRESENT = "yes";

  private static final Pattern TEXT = Pattern.compile("[^/]+/[^\\s\\h=:\\\\#!\\p{Cntrl}\\p{Lu}]+");
  private static final Pattern UPLOAD_NAME = Pattern.compile("[a-z0-9][a-z0-9-]*\\.[a-z0-9]+");
  private static final Pattern TEMPLATE_NAME = Pattern.compile("([\\w-]+/){0,8}\\w[\\w-]*\\.jte");
  private static final int MAX_LENGTH = 300;

  public enum Kind {
    /** A language's tag, a slash and a copy key. The value is the text. */
    COPY,
    /** A language's tag. The value is {@link #PRESENT}. */
    LANGUAGE,
    /** A path in pricing.yml. The value is JSON. */
    PRICING,
    /** A file's name in static/uploads. The value is the fingerprint of its content. */
    UPLOAD,
    /** A file's name below templates. The value is its source. */
    TEMPLATE
  }

  /** Empty unless the text is a well-formed key. No name that passes can leave its folder. */
  public static Optional<EditKey> find(String text) {
    var parts = text.split("/", 2);
    if (parts.length < 2 || text.length() > MAX_LENGTH) {
      return Optional.empty();
    }
    return EnumNames.find(Kind.class, parts[0])
        .map(kind -> new EditKey(kind, parts[1]))
        .filter(EditKey::isWellFormed);
  }

  @JsonCreator
  public static EditKey parse(String text) {
    return find(text)
        .orElseThrow(
            () -> new OperatorException(Spelling.quote(text) + " is nothing that can be edited."));
  }

  public static EditKey copy(Locale language, String key) {
    return new EditKey(Kind.COPY, language.toLanguageTag() + "/" + key);
  }

  /** Of a text or a language. */
  public Locale language() {
    return Locale.forLanguageTag(tag());
  }

  public String copyKey() {
    return name.substring(name.indexOf('/') + 1);
  }

  /** Whether it is an amount or a sale, which Stripe must hear of. */
  public boolean isPrice() {
    return kind == Kind.PRICING && PriceGrid.isPriceKey(name);
  }

  /** The value in the one form in which it is stored and compared. */
  public String normalize(String value) {
    var text =
        value.replaceAll("\r\n?", "\n").replaceAll("[\\p{Cc}\\p{Cs}\uFEFF\uFFFD&&[^\n\t]]", "");
    if (text.isBlank()) {
      return "";
    }
    return switch (kind) {
      case COPY, UPLOAD -> text.strip();
      case LANGUAGE -> PRESENT;
      case PRICING -> YamlEditor.canonical(text);
      case TEMPLATE -> text;
    };
  }

  private String tag() {
    return name.split("/", 2)[0];
  }

  private boolean isWellFormed() {
    return switch (kind) {
      case COPY -> TEXT.matcher(name).matches() && isTag(tag());
      case LANGUAGE -> isTag(name);
      case PRICING -> name.matches("[^\\p{Cntrl}]+");
      case UPLOAD -> UPLOAD_NAME.matcher(name).matches();
      case TEMPLATE -> TEMPLATE_NAME.matcher(name).matches();
    };
  }

  private static boolean isTag(String text) {
    return Copy.language(text)
        .filter(language -> language.toLanguageTag().equals(text))
        .isPresent();
  }

  @Override
  public int compareTo(EditKey other) {
    return toString().compareTo(other.toString());
  }

  @JsonValue
  @Override
  public String toString() {
    return EnumNames.of(kind) + "/" + name;
  }
}
