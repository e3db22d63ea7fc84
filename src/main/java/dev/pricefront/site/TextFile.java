package dev.pricefront.site;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pricefront.plumbing.Spelling;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.regex.Pattern;

/** The one place where bytes that a person saved become text, whatever their editor did. */
public final class TextFile {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final char UNDECODABLE = '\ufffd';
  private static final String BYTE_ORDER_MARK = "\ufeff";

  // UTF-8 that was read as Windows-1252; then a word of another script that was read so.
  private static final Pattern GARBLED =
      Pattern.compile("Ã[¡-ª¬-º¼-¿]|Â[£¥«°»]|â€|â‚¬|[À-ÿ]{4,}|(?=.?.?[À-ÿ])[¡-ÿ]{5,}");

  private TextFile() {}

  /** Reads UTF-8, UTF-16 or Windows-1252, and makes every line end in a line feed. */
  public static String decode(String name, byte[] bytes) {
    return decode(name, bytes, true);
  }

  /** {@code western}: whether text that is not Unicode can safely be taken for Windows-1252. */
  public static String decode(String name, byte[] bytes, boolean western) {
    var charset = unicodeForm(bytes);
    var text = new String(bytes, charset);
    var pureLegacy = text.chars().allMatch(c -> c < 0x80 || c == UNDECODABLE);
    if (western && charset.equals(UTF_8) && pureLegacy && text.indexOf(UNDECODABLE) >= 0) {
      text = new String(bytes, WINDOWS_1252);
    }
    text = text.replace(BYTE_ORDER_MARK, "").replace("\r\n", "\n").replace('\r', '\n');
    var bad = Math.max(text.indexOf(UNDECODABLE), text.indexOf('\0'));
    if (bad >= 0) {
      var line = (int) text.substring(0, bad + 1).lines().count();
      throw new SiteException(
          new Place(name, line),
          "This line has characters in an encoding that cannot be told for sure."
              + " Save the file as UTF-8 text.");
    }
    return text;
  }

  /** A warning, if text that visitors will read seems to have been decoded wrongly. */
  public static Optional<String> garbling(String text) {
    return GARBLED
        .matcher(text)
        .results()
        .findFirst()
        .map(
            match ->
                Spelling.quote(match.group())
                    + " looks like text in another encoding. Save the file as UTF-8, and retype it if it still looks so.");
  }

  /** By the byte-order mark, or else by where the zero bytes of UTF-16 fall. */
  private static Charset unicodeForm(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    var start = Short.toUnsignedInt(ByteBuffer.wrap(bytes).getShort());
    if (start == 0xFEFF || (bytes[0] == 0 && bytes[1] != 0)) {
      return UTF_16BE;
    }
    return start == 0xFFFE || (bytes[0] != 0 && bytes[1] == 0) ? UTF_16LE : UTF_8;
  }
}
