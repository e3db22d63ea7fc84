package dev.pricefront.money;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Collection;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An amount as someone typed it into a field: "1.234,56", "€15", "(2.00)". The offline converter in
 * {@code static/converter.js} must read the same.
 *
 * @param mark the currency sign or code that came with it, in capitals; empty for none
 */
public record TypedAmount(BigDecimal value, String mark) {
  private static final int MAX_LENGTH = 60;
  private static final int MAX_DIGITS = 15;
  private static final int MAX_DECIMALS = 8;
  private static final Map<Currency, List<String>> SIGNS = new ConcurrentHashMap<>();
  private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");
  private static final Pattern PARTS =
      Pattern.compile(
          "(-?)\\s*([^\\p{Nd}.,\\s-]*)\\s*(-?)([\\p{Nd}.,].*?)\\s*([^\\p{Nd}.,\\s–-]*)");

  public static Optional<TypedAmount> read(String typed, Locale language) {
    if (typed.length() > MAX_LENGTH) {
      return Optional.empty();
    }
    var text =
        INVISIBLE
            .matcher(Normalizer.normalize(typed, Normalizer.Form.NFKC))
            .replaceAll("")
            .replace('−', '-')
            .strip();
    var bracketed = text.startsWith("(") && text.endsWith(")");
    var parts = PARTS.matcher(bracketed ? text.substring(1, text.length() - 1).strip() : text);
    if (!parts.matches()) {
      return Optional.empty();
    }
    var negative = bracketed || !(parts.group(1) + parts.group(3)).isEmpty();
    var mark = (parts.group(2) + parts.group(5)).toUpperCase(Locale.ROOT);
    return Numeral.read(parts.group(4))
        .map(numeral -> numeral.in(language))
        .filter(
            value ->
                value.scale() <= MAX_DECIMALS && value.precision() - value.scale() <= MAX_DIGITS)
        .map(value -> new TypedAmount(negative ? value.negate() : value, mark));
  }

  /**
   * The currency that was meant: the expected one if the mark is empty or could be its sign, and
   * otherwise the one that the mark names.
   */
  public Optional<Currency> currency(Currency expected, Collection<Currency> known) {
    if (mark.isEmpty() || mark.equals(signs(expected).get(2))) {
      return Optional.of(expected);
    }
    return known.stream()
        .filter(currency -> signs(currency).subList(0, 2).contains(mark))
        .findFirst();
  }

  /** A currency's code, a sign that is its alone, and the sign that it may share, in capitals. */
  public static List<String> signs(Currency currency) {
    return SIGNS.computeIfAbsent(currency, TypedAmount::lookUpSigns);
  }

  static List<String> lookUpSigns(Currency currency) {
    var english = Currencies.symbol(currency, Locale.ENGLISH);
    var own =
        english.equals(currency.getCurrencyCode())
            ? Currencies.uniqueSign(currency).orElse(english)
            : english;
    return Stream.of(currency.getCurrencyCode(), own, Currencies.narrowSymbol(currency))
        .map(sign -> sign.toUpperCase(Locale.ROOT))
        .toList();
  }
}
