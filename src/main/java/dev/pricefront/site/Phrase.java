package dev.pricefront.site;

import java.util.List;
import java.util.Locale;

/**
 * One entry of a copy file, with the language that it is written in.
 *
 * @param text without markup or escapes
 * @param searchable as long as the text, with its escaped characters blanked out, so that no price
 *     or placeholder is found among them
 * @param tags what turns the text into HTML, in order
 */
public record Phrase(
    String key, String text, Locale language, Place place, String searchable, List<Tag> tags) {

  /** HTML that takes the place of a range of the text. The range is usually empty. */
  public record Tag(int start, int end, String html) {}

  public Phrase(String key, String text, Locale language, Place place) {
    this(key, text, language, place, text, List.of());
  }
}
