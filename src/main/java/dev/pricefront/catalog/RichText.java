package dev.pricefront.catalog;

/**
 * A text of the copy with its prices filled in, both plain and as finished HTML.
 *
 * @param html has only the tags that the copy's Markdown asked for; all else is escaped
 */
public record RichText(String plain, String html) {
  public static final RichText EMPTY = of("");

  public static RichText of(String plain) {
    return new RichText(plain, escape(plain));
  }

  static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
