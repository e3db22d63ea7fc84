package dev.pricefront.rates.model;

import static java.util.stream.Collectors.joining;

import dev.pricefront.money.Money;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.util.Currency;
import java.util.stream.Stream;

/**
 * The rate between two currencies. It keeps both sides against their common base, so that a
 * conversion divides, and rounds, only once.
 *
 * @param source the providers' names, joined by +
 */
public record Rate(
    Currency from,
    Currency to,
    BigDecimal fromUnits,
    BigDecimal toUnits,
    LocalDate date,
    String source) {
  private static final MathContext SHOWN = new MathContext(12, RoundingMode.HALF_EVEN);
  private static final MathContext ROUGH = new MathContext(3, RoundingMode.HALF_EVEN);

  public static Rate of(
      Currency from, Currency to, BigDecimal value, LocalDate date, String source) {
    return new Rate(from, to, BigDecimal.ONE, value, date, source);
  }

  public static Rate between(
      Currency from, RateTable.Entry fromEntry, Currency to, RateTable.Entry toEntry) {
    var older = fromEntry.date().isBefore(toEntry.date()) ? fromEntry.date() : toEntry.date();
    var source =
        fromEntry.source().equals(toEntry.source())
            ? toEntry.source()
            : joinSources(Stream.of(fromEntry.source(), toEntry.source()));
    return new Rate(from, to, fromEntry.value(), toEntry.value(), older, source);
  }

  public static String joinSources(Stream<String> sources) {
    return sources.flatMap(Rate::sourceNames).distinct().sorted().collect(joining("+"));
  }

  public static Stream<String> sourceNames(String source) {
    return Stream.of(source.split("\\+", -1));
  }

  /** To twelve significant digits. Conversions do not go through this. */
  public BigDecimal value() {
    return withoutTrailingZeros(toUnits.divide(fromUnits, SHOWN));
  }

  /** To six significant digits, for a person to read. */
  public BigDecimal displayValue() {
    return withoutTrailingZeros(
        toUnits.divide(fromUnits, new MathContext(6, RoundingMode.HALF_EVEN)));
  }

  public Rate inverse() {
    return new Rate(to, from, toUnits, fromUnits, date, source);
  }

  /** In major units, rounded half-even to the decimals of the currency converted to. */
  public BigDecimal convert(BigDecimal amount) {
    return amount
        .multiply(toUnits)
        .divide(fromUnits, to.getDefaultFractionDigits(), RoundingMode.HALF_EVEN);
  }

  public Money convert(Money amount) {
    return Money.of(convert(major(amount)), to);
  }

  /** To three significant digits, so that it cannot be taken for a price. */
  public Money estimate(Money amount) {
    return Money.of(
        major(amount).multiply(toUnits).divide(fromUnits, ROUGH), to, RoundingMode.HALF_EVEN);
  }

  public static BigDecimal withoutTrailingZeros(BigDecimal number) {
    var stripped = number.stripTrailingZeros();
    return stripped.scale() < 0 ? stripped.setScale(0) : stripped;
  }

  private BigDecimal major(Money amount) {
    if (!amount.currency().equals(from)) {
      throw new IllegalArgumentException("Cannot convert " + amount + " at a rate from " + from);
    }
    return amount.major();
  }
}
