package dev.pricefront.money;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Currency;

/** An amount in whole minor units, with the decimals that ISO 4217 gives its currency. */
public record Money(long minor, Currency currency) implements Comparable<Money> {

  /** Throws {@link ArithmeticException} if the amount has more decimals than the currency. */
  public static Money of(BigDecimal major, Currency currency) {
    return of(major, currency, RoundingMode.UNNECESSARY);
  }

  public static Money of(BigDecimal major, Currency currency, RoundingMode rounding) {
    var scaled = major.setScale(currency.getDefaultFractionDigits(), rounding);
    return new Money(scaled.unscaledValue().longValueExact(), currency);
  }

  public static Money zero(Currency currency) {
    return new Money(0, currency);
  }

  public BigDecimal major() {
    return BigDecimal.valueOf(minor, currency.getDefaultFractionDigits());
  }

  /** The form that JSON and HTML attributes carry: {@code 15.00}, or {@code 2400} in yen. */
  public String decimal() {
    return major().toPlainString();
  }

  public String code() {
    return currency.getCurrencyCode();
  }

  public boolean isWhole() {
    return major().stripTrailingZeros().scale() <= 0;
  }

  public Money plus(Money other) {
    return new Money(Math.addExact(minor, minorOf(other)), currency);
  }

  public Money minus(Money other) {
    return new Money(Math.subtractExact(minor, minorOf(other)), currency);
  }

  public Money times(long factor) {
    return new Money(Math.multiplyExact(minor, factor), currency);
  }

  /** This amount × part ÷ whole, rounded once. */
  public Money share(long part, long whole, RoundingMode rounding) {
    var share =
        BigDecimal.valueOf(minor)
            .multiply(BigDecimal.valueOf(part))
            .divide(BigDecimal.valueOf(whole), 0, rounding);
    return new Money(share.longValueExact(), currency);
  }

  /** It is the part taken off that is rounded. */
  public Money lessPercent(int percent, RoundingMode rounding) {
    return minus(share(percent, 100, rounding));
  }

  /** To a multiple of the step. */
  public Money roundedTo(Money step, RoundingMode rounding) {
    return share(1, minorOf(step), rounding).times(step.minor);
  }

  @Override
  public int compareTo(Money other) {
    return Long.compare(minor, minorOf(other));
  }

  @Override
  public String toString() {
    return code() + " " + decimal();
  }

  private long minorOf(Money other) {
    if (!currency.equals(other.currency)) {
      throw new IllegalArgumentException("Cannot combine " + this + " with " + other);
    }
    return other.minor;
  }
}
