package dev.pricefront.site.copy;

import static dev.pricefront.plumbing.Spelling.quote;

import dev.pricefront.site.Place;
import dev.pricefront.site.Problems;
import dev.pricefront.site.TextFile;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Undoes the escapes that translation tools add for MessageFormat, printf or HTML, where they
 * cannot be intended. Anything that may be intended stays as it is, with a warning.
 */
final class ExportedText {
  // Not every script: Hebrew writes ש''ח, and Chinese puts no spaces around quotation marks.
  private static final String LETTER = "[\\p{IsLatin}\\p{IsGreek}\\p{IsCyrillic}\\p{M}]";
  private static final Pattern IN_WORD =
      Pattern.compile("(?<=" + LETTER + "|})(?:''|\\\\')(?=" + LETTER + "|[{\\d])");
  private static final Pattern DOUBLED = Pattern.compile("(?<!')''(?!')");
  private static final Pattern BESIDE_WORD =
      Pattern.compile("(?<=" + LETTER + ")''(?!')|(?<![\\d'])''(?=" + LETTER + ")");
  private static final Pattern PERCENT = Pattern.compile("(?<=[\\d}]\\h?)%%(?!%)|(?<!%)%%(?=\\d)");
  private static final Pattern ENTITY =
      Pattern.compile("&(?:#(\\d{1,6})|#[xX](\\p{XDigit}{1,5})|([a-zA-Z]{2,8}));");
  private static final Map<String, String> ENTITIES =
      Map.of(
          "amp", "&", "apos", "'", "quot", "\"", "lt", "<", "gt", ">", "nbsp", "\u00a0", "lsquo",
          "‘", "rsquo", "’", "euro", "€");
  private static final Pattern LEFT_OVER =
      Pattern.compile(
          String.join(
              "|",
              BESIDE_WORD.pattern(),
              "''(?=\\{|" + LETTER + "{2})|(?<=})''",
              ENTITY.pattern(),
              "(?<![\\w%])%(?:\\d\\$)?[sd]\\b",
              "\\\\u\\p{XDigit}{4}"));

  /** Every escape has one of these, so most texts can skip the slower patterns above. */
  private static final Pattern ESCAPE_CHARACTER = Pattern.compile("''|[%&\\\\]");

  private ExportedText() {}

  static String mend(String written, Place place, Problems problems) {
    var text =
        ESCAPE_CHARACTER.matcher(written).find() ? unescape(written, place, problems) : written;
    if (hasAccentedLetter(text)) {
      TextFile.garbling(text).ifPresent(message -> problems.warn(place, message));
    }
    return text;
  }

  /** Garbled text always has one, so most texts can skip the slow search for it. */
  private static boolean hasAccentedLetter(String text) {
    for (var i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 'À' && text.charAt(i) <= 'ÿ') {
        return true;
      }
    }
    return false;
  }

  private static String unescape(String written, Place place, Problems problems) {
    var text = PERCENT.matcher(apostrophes(entities(written))).replaceAll("%");
    var escape = LEFT_OVER.matcher(text);
    if (escape.find()) {
      problems.warn(
          place,
          quote(escape.group())
              + " looks like a translation tool's escape, and visitors will see it as it is."
              + " Write the character or the placeholder that it stands for.");
    }
    return text;
  }

  /**
   * Undoes doubled apostrophes, except where they may be quotation marks (''Pro'') or inches
   * (27'').
   */
  private static String apostrophes(String text) {
    if (DOUBLED.matcher(text).results().count() == 1) {
      return IN_WORD.matcher(BESIDE_WORD.matcher(text).replaceAll("'")).replaceAll("'");
    }
    var allDoubled = !text.replace("''", "").contains("'");
    return allDoubled && IN_WORD.matcher(text).find()
        ? text.replaceAll("(?<!\\d)''|''(?=\\p{L})", "'")
        : IN_WORD.matcher(text).replaceAll("'");
  }

  /** Text that still has a bare < or & was not escaped for HTML, so it may be about HTML. */
  private static String entities(String text) {
    var entities = ENTITY.matcher(text);
    return entities.replaceAll("").matches("(?s).*[<&].*")
        ? text
        : entities.replaceAll(entity -> Matcher.quoteReplacement(character(entity)));
  }

  private static String character(MatchResult entity) {
    if (entity.group(3) != null) {
      return ENTITIES.getOrDefault(entity.group(3), entity.group());
    }
    var code =
        entity.group(1) == null
            ? Integer.parseInt(entity.group(2), 16)
            : Integer.parseInt(entity.group(1));
    var printable = !Character.isISOControl(code) && Character.getType(code) != Character.SURROGATE;
    return printable ? Character.toString(code) : entity.group();
  }
}
