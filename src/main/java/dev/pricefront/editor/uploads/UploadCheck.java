package dev.pricefront.editor.uploads;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.pricefront.plumbing.OperatorException;
import java.nio.ByteBuffer;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Takes only pictures and fonts. The content decides the type, whatever the file is called. */
public final class UploadCheck {
  public static final int MAX_MB = 1;
  public static final int MAX_TOTAL_MB = 24;

  private static final int MAX_NAME_LENGTH = 60;

  /** How each type's bytes, read as Latin-1, begin. The ending finds a file that was cut short. */
  private static final Map<String, Pattern> SIGNATURES =
      Map.of(
          "png", signature("\\x89PNG\\r\\n\\x1a\\n.{4}IHDR.*IEND"),
          "jpg", signature("\\xff\\xd8\\xff.*\\xff\\xd9"),
          "gif", signature("GIF8[79]a.*\\x00;"),
          "webp", signature("RIFF.{4}WEBPVP8"),
          "avif", signature(".{4}ftypavi[fs]"),
          "ico", signature("\\x00\\x00\\x01\\x00[^\\x00]\\x00"),
          "woff2", signature("wOF2"),
          "woff", signature("wOFF"),
          "ttf", signature("\\x00\\x01\\x00\\x00\\x00.{7}[A-Za-z/ 0-9]{4}"),
          "otf", signature("OTTO\\x00"));

  private UploadCheck() {}

  /**
   * The file's extension. Throws {@link OperatorException} for anything that may not be uploaded.
   */
  public static String extensionOf(byte[] content) {
    var bytes = new String(content, ISO_8859_1);
    for (var type : SIGNATURES.entrySet()) {
      if (type.getValue().matcher(bytes).lookingAt() && hasItsLength(type.getKey(), content)) {
        return type.getKey();
      }
    }
    if (bytes.replace("\0", "").contains("<svg")) {
      SvgCheck.check(content);
      return "svg";
    }
    throw new OperatorException(
        "This is not a whole picture (PNG, JPEG, GIF, WebP, AVIF, ICO, SVG) or font (WOFF2, WOFF, TTF, OTF).");
  }

  /** The given name without its folders and extension, in letters, digits and hyphens. */
  public static String stemOf(String given) {
    var name = given.substring(Math.max(given.lastIndexOf('/'), given.lastIndexOf('\\')) + 1);
    var plain =
        Normalizer.normalize(name.replaceFirst("\\.[^.]*$", ""), Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "")
            .toLowerCase(Locale.ROOT)
            .replace("ß", "ss")
            .replaceAll("[^a-z0-9]+", "-");
    var stem =
        plain.substring(0, Math.min(plain.length(), MAX_NAME_LENGTH)).replaceAll("^-|-$", "");
    // Windows cannot hold a file named after one of its devices, so a checkout there would fail.
    return stem.matches("|con|prn|aux|nul|(com|lpt)\\d") ? "file" + stem : stem;
  }

  /** A web font's header gives the length of the whole file. */
  private static boolean hasItsLength(String type, byte[] content) {
    return !type.startsWith("woff")
        || (content.length > 48 && ByteBuffer.wrap(content).getInt(8) == content.length);
  }

  private static Pattern signature(String bytes) {
    return Pattern.compile(bytes, Pattern.DOTALL);
  }
}
