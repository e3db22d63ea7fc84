package dev.pricefront.site;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.pricefront.plumbing.Spelling;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Optional;
import java.util.regex.Pattern;

/** Decodes the text files that people edit, in whichever encoding their editor used. */
public final class TextFile {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final char UNDECODABLE = '\ufffd';
  private static final String BYTE_ORDER_MARK = "\ufeff";

  private static final Pattern LINE = Pattern.compile("\\G([^\r\n]*+)(\r\n?|\n)");

  // Matches UTF-8 misread as Windows-1252, or a word in another script's code page misread as it.
  private static final Pattern GARBLED =
      Pattern.compile("Ã[¡-ª¬-º¼-¿]|Â[£¥«°»]|â€|â‚¬|[À-ÿ]{4,}|(?=.?.?[À-ÿ])[¡-ÿ]{5,}");

  private TextFile() {}

  /** Reads UTF-8, UTF-16 or Windows-1252, and makes every line end in a line feed. */
  public static String decode(String name, byte[] bytes) {
    return decode(name, bytes, true);
  }

  /** {@code western}: whether text that is not Unicode can safely be taken for Windows-1252. */
  public static String decode(String name, byte[] bytes, boolean western) {
    var text = new String(bytes, western && isLegacy(bytes) ? WINDOWS_1252 : unicodeForm(bytes));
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

  /**
   * The text in the encoding, and with the byte-order mark and line ends, of a file that it will
   * replace. Text that Windows-1252 cannot hold becomes UTF-8.
   */
  public static byte[] encodeLike(byte[] original, String text) {
    var fitsLegacy = isLegacy(original) && WINDOWS_1252.newEncoder().canEncode(text);
    var charset = fitsLegacy ? WINDOWS_1252 : unicodeForm(original);
    var before = new String(original, charset);
    var mark = before.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
    return (mark + withLineEndsOf(before.substring(mark.length()), text)).getBytes(charset);
  }

  /**
   * Each line that stays keeps its own ending, as a file may mix them. A new one gets the first's.
   */
  private static String withLineEndsOf(String before, String text) {
    var endings = new HashMap<String, Deque<String>>();
    LINE.matcher(before)
        .results()
        .forEach(
            line ->
                endings
                    .computeIfAbsent(line.group(1), same -> new ArrayDeque<>())
                    .add(line.group(2)));
    var usual = LINE.matcher(before).results().findFirst().map(line -> line.group(2)).orElse("\n");
    var endsOpen = !before.isEmpty() && !before.endsWith("\n") && !before.endsWith("\r");
    return LINE.matcher(endsOpen ? text.replaceFirst("\n\\z", "") : text)
        .replaceAll(
            line ->
                "$1"
                    + requireNonNullElse(
                        endings.getOrDefault(line.group(1), new ArrayDeque<>()).poll(), usual));
  }

  /** Whether the file is in a code page: it has bytes outside ASCII, and none is valid Unicode. */
  public static boolean isLegacy(byte[] bytes) {
    var text = new String(bytes, UTF_8);
    return unicodeForm(bytes).equals(UTF_8)
        && text.indexOf(UNDECODABLE) >= 0
        && text.chars().allMatch(c -> c < 0x80 || c == UNDECODABLE);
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

  /** Detects UTF-16 by its byte-order mark, or else by a zero byte in the first character. */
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
