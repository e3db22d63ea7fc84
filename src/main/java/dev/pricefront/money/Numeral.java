package dev.pricefront.money;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A number as people type it. Most spellings have one meaning in any language; "1,500" has two, and
 * the caller must choose between them or ask.
 *
 * @param value the meaning, or where there are two, the one in which the mark groups thousands
 * @param asFraction the second meaning, in which the mark begins the decimals
 */
public record Numeral(BigDecimal value, Optional<Fraction> asFraction) {
  private static final int MAX_LENGTH = 40;
  private static final Pattern NOT_A_DIGIT = Pattern.compile("\\D");
  private static final Pattern TWO_MEANINGS = Pattern.compile("[1-9]\\d{0,2}([.,])\\d{3}");
  // Groups of three, or the Indian groups of two before a last three; then decimals, or ",-".
  private static final Pattern SPELLING =
      Pattern.compile(
          "(?<whole>\\d*|[1-9]\\d{0,2}(?<group>[., ])(?:(?:\\d{3}\\k<group>)*|(?:\\d{2}\\k<group>)+)"
              + "\\d{3})(?:(?<point>[.,_])(?:(?<decimals>\\d*)|[-–]{1,2}))?");

  public record Fraction(char mark, BigDecimal value) {}

  public static Optional<Numeral> read(String typed) {
    if (typed.length() > MAX_LENGTH) {
      return Optional.empty();
    }
    var text = plain(typed).strip();
    var ambiguous = TWO_MEANINGS.matcher(text);
    if (ambiguous.matches()) {
      var mark = ambiguous.group(1);
      var fraction = new Fraction(mark.charAt(0), new BigDecimal(text.replace(mark, ".")));
      return Optional.of(
          new Numeral(new BigDecimal(text.replace(mark, "")), Optional.of(fraction)));
    }
    var parts = SPELLING.matcher(text);
    if (!parts.matches()
        || (parts.group("group") != null && parts.group("group").equals(parts.group("point")))) {
      return Optional.empty();
    }
    var whole = NOT_A_DIGIT.matcher(parts.group("whole")).replaceAll("");
    var decimals = requireNonNullElse(parts.group("decimals"), "");
    return whole.isEmpty() && decimals.isEmpty()
        ? Optional.empty()
        : Optional.of(new Numeral(new BigDecimal(whole + "." + decimals), Optional.empty()));
  }

  /** The meaning for someone who writes this language. */
  public BigDecimal in(Locale language) {
    var point = LanguageFormats.of(language).decimalPoint();
    return asFraction.filter(f -> f.mark() == point).map(Fraction::value).orElse(value);
  }

  /**
   * Normalizes a typed number: digits become ASCII, separators that can only group thousands become
   * a space, and the Arabic decimal point becomes _.
   */
  private static String plain(String typed) {
    var text = new StringBuilder();
    for (var i = 0; i < typed.length(); i++) {
      var c = typed.charAt(i);
      if (Character.isDigit(c)) {
        text.append(Character.digit(c, 10));
      } else if (Character.isSpaceChar(c) || "'’٬".indexOf(c) >= 0) {
        text.append(' ');
      } else if (Character.getType(c) != Character.FORMAT) {
        text.append(
            switch (c) {
              case '，', '،' -> ',';
              case '．' -> '.';
              case '٫' -> '_';
              case '_' -> '?';
              default -> c;
            });
      }
    }
    return text.toString();
  }
}
