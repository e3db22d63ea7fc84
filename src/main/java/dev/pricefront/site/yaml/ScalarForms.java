package dev.pricefront.site.yaml;

import dev.pricefront.money.Numeral;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;

/** The ways in which people write numbers, lengths of time, and yes or no. */
final class ScalarForms {
  private ScalarForms() {}

  /** A point or comma before three digits is read as a thousands separator. */
  static Optional<Long> wholeNumber(String text, long min, long max) {
    return Numeral.read(text)
        .map(Numeral::value)
        .filter(number -> number.stripTrailingZeros().scale() <= 0)
        .filter(number -> number.compareTo(BigDecimal.valueOf(min)) >= 0)
        .filter(number -> number.compareTo(BigDecimal.valueOf(max)) <= 0)
        .map(BigDecimal::longValueExact);
  }

  /** "1.500" has decimals, as YAML has it. "1,500" could be either, and is refused. */
  static Optional<BigDecimal> decimal(String text) {
    return Numeral.read(without("%", text))
        .filter(n -> n.asFraction().filter(fraction -> fraction.mark() == ',').isEmpty())
        .map(n -> n.in(Locale.ENGLISH))
        .filter(n -> n.scale() <= 12 && n.precision() - n.scale() <= 12);
  }

  static Optional<Duration> duration(String text) {
    var length = text.replace(" ", "").toUpperCase(Locale.ROOT);
    return length.matches("[1-9]\\d{0,4}[MHD]")
        ? Optional.of(Duration.parse((length.endsWith("D") ? "P" : "PT") + length))
        : Optional.empty();
  }

  static Optional<Boolean> flag(String word) {
    return word.matches("(?i)true|yes|on|false|no|off")
        ? Optional.of(word.matches("(?i)true|yes|on"))
        : Optional.empty();
  }

  static String without(String unit, String text) {
    return text.endsWith(unit) ? text.substring(0, text.length() - unit.length()) : text;
  }
}
