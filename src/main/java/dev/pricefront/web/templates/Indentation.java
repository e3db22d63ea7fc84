package dev.pricefront.web.templates;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * Takes the templates' indentation and blank lines out of a rendered page. The content of {@code
 * pre} and {@code textarea} elements stays as it is.
 */
final class Indentation {
  private static final Pattern VERBATIM = Pattern.compile("(?s)<(pre|textarea)\\b.*?</\\1>");

  private final byte[] page;

  /** One character for each byte, so that String's fast searches give offsets into the page. */
  private final String text;

  private int kept;

  private Indentation(byte[] page, int size) {
    this.page = page;
    this.text = new String(page, 0, size, ISO_8859_1);
  }

  /** Takes {@code size} bytes of UTF-8, which it overwrites. */
  static byte[] remove(byte[] page, int size) {
    return new Indentation(page, size).remove();
  }

  private byte[] remove() {
    var done = skipSpace(0);
    // Few pages have these elements, and the pattern costs more than the rest of a render.
    if (text.contains("<pre") || text.contains("<textarea")) {
      var verbatim = VERBATIM.matcher(text);
      while (verbatim.find()) {
        keepUnindented(done, verbatim.start());
        keep(verbatim.start(), verbatim.end());
        done = verbatim.end();
      }
    }
    keepUnindented(done, text.length());
    while (kept > 0 && isSpace(page[kept - 1])) {
      kept--;
    }
    return Arrays.copyOf(page, kept);
  }

  private void keepUnindented(int from, int to) {
    var start = from;
    var lineEnd = text.indexOf('\n', start);
    while (lineEnd >= 0 && lineEnd < to) {
      keep(start, lineEnd + 1);
      start = skipSpace(lineEnd + 1);
      lineEnd = text.indexOf('\n', start);
    }
    keep(start, to);
  }

  private void keep(int from, int to) {
    System.arraycopy(page, from, page, kept, to - from);
    kept += to - from;
  }

  private int skipSpace(int from) {
    var at = from;
    while (at < text.length() && isSpace(text.charAt(at))) {
      at++;
    }
    return at;
  }

  private static boolean isSpace(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }
}
