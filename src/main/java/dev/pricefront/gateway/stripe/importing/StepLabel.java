package dev.pricefront.gateway.stripe.importing;

import static java.util.Objects.requireNonNullElse;

import com.stripe.model.Price;
import dev.pricefront.money.Currencies;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The size that a Price's nickname or lookup key states, as in "100,000 pageviews" or
 * "growth_100k_month".
 *
 * @param unit empty if it names none
 */
record StepLabel(long size, String unit) {
  private static final Pattern SIZE =
      Pattern.compile(
          "(?<![\\w\\p{Sc}.,])(\\d{1,3}(?:,\\d{3}){1,2}|\\d{1,9}(?:\\.\\d(?=[km]))?)(?:([km])\\b)? ?([a-z]{2,30}\\b)?");

  /** Words after a number that show it to be a term, an amount or a version. */
  private static final Pattern NO_UNIT =
      Pattern.compile(
          "(day|week|month|quarter|year|annual)(s|ly)?|mo|yr|once|per|for|off|percent|pct|old|new|legacy"
              + "|(price|plan|dollar|euro|pound|cent)s?|pricing|st|nd|rd|th");

  static Optional<StepLabel> of(Price price) {
    return Stream.of(price.getNickname(), price.getLookupKey())
        .filter(Objects::nonNull)
        .flatMap(
            text -> SIZE.matcher(text.toLowerCase(Locale.ROOT).replaceAll("[_-]", " ")).results())
        .flatMap(match -> of(match).stream())
        .findFirst();
  }

  private static Optional<StepLabel> of(MatchResult match) {
    var word = requireNonNullElse(match.group(3), "");
    var unit = NO_UNIT.matcher(word).matches() || Currencies.find(word).isPresent() ? "" : word;
    var zeros = match.group(2) == null ? 0 : match.group(2).equals("k") ? 3 : 6;
    var isYear = match.group(1).matches("20[1-9]\\d");
    if (zeros == 0 && (unit.isEmpty() || isYear)) {
      return Optional.empty();
    }
    var size = new BigDecimal(match.group(1).replace(",", "")).movePointRight(zeros);
    return Optional.of(new StepLabel(size.longValue(), unit));
  }

  String id() {
    if (size > 0 && size % 1_000_000 == 0) {
      return size / 1_000_000 + "m";
    }
    return size > 0 && size % 1000 == 0 ? size / 1000 + "k" : Long.toString(size);
  }
}
