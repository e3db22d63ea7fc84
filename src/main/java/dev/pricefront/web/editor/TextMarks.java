package dev.pricefront.web.editor;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pricefront.site.BrandKeys;
import dev.pricefront.site.Phrase;

/**
 * Ends each text with its key, in characters that cannot be seen. The editor's script reads them
 * off the preview, so a click finds its field through any template. preview.js has the other half.
 */
final class TextMarks {
  private static final char EDGE = '\u2064';

  /** This and the next three characters stand for two bits each. */
  private static final char ZERO = '\u2060';

  private TextMarks() {}

  /**
   * An address, and a cell that is yes or no, are read by the program and must stay as they are.
   */
  static Phrase mark(Phrase phrase) {
    if (BrandKeys.isAddress(phrase.key()) || phrase.text().matches("(?i)yes|no")) {
      return phrase;
    }
    var mark = new StringBuilder().append(EDGE);
    for (var bits : phrase.key().getBytes(UTF_8)) {
      for (var shift = 6; shift >= 0; shift -= 2) {
        mark.append((char) (ZERO + ((bits >> shift) & 3)));
      }
    }
    mark.append(EDGE);
    return new Phrase(
        phrase.key(),
        phrase.text() + mark,
        phrase.language(),
        phrase.place(),
        phrase.searchable() + mark,
        phrase.tags());
  }
}
