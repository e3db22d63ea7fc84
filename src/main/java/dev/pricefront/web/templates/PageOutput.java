package dev.pricefront.web.templates;

import static java.nio.charset.StandardCharsets.UTF_8;

import gg.jte.TemplateOutput;
import java.util.Arrays;

/**
 * Collects a page as UTF-8. In a StringBuilder one "€" would double the size of the whole page, and
 * make encoding it several times slower.
 */
final class PageOutput implements TemplateOutput {
  private static final int MAX_CHARS = 4_000_000;

  private byte[] bytes = new byte[24 * 1024];
  private int size;
  private int chars;

  @Override
  public void writeContent(String text) {
    append(text.getBytes(UTF_8), text.length());
  }

  @Override
  public void writeContent(String text, int from, int to) {
    writeContent(text.substring(from, to));
  }

  @Override
  public void writeBinaryContent(byte[] utf8) {
    append(utf8, utf8.length);
  }

  private void append(byte[] encoded, int length) {
    chars += length;
    if (chars > MAX_CHARS) {
      throw new IllegalStateException("The page never ends. Look for an endless loop.");
    }
    if (size + encoded.length > bytes.length) {
      bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, size + encoded.length));
    }
    System.arraycopy(encoded, 0, bytes, size, encoded.length);
    size += encoded.length;
  }

  /** The page without its indentation. Call it once, at the end. */
  byte[] finish() {
    return Indentation.remove(bytes, size);
  }
}
