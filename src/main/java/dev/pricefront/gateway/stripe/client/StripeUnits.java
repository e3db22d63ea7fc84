package dev.pricefront.gateway.stripe.client;

import dev.pricefront.money.Currencies;
import dev.pricefront.money.Money;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Currency;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The one place where Stripe's integers and currency codes are turned into money, and back. */
public final class StripeUnits {
  /** Where Stripe's decimals are not those of ISO 4217. */
  private static final Map<String, Integer> DECIMALS = Map.of("ISK", 2, "UGX", 2, "MGA", 0);

  private StripeUnits() {}

  public static String code(Currency currency) {
    return currency.getCurrencyCode().toLowerCase(Locale.ROOT);
  }

  /** The amount must be a multiple of {@link #step}. */
  public static long of(Money amount) {
    return amount.major().movePointRight(decimals(amount.currency())).longValueExact();
  }

  /** The price of one unit, which may be a fraction of Stripe's smallest amount. */
  public static BigDecimal decimal(BigDecimal major, Currency currency) {
    var units = major.movePointRight(decimals(currency)).stripTrailingZeros();
    return units.setScale(Math.max(0, units.scale()), RoundingMode.UNNECESSARY);
  }

  public static BigDecimal major(BigDecimal units, Currency currency) {
    return units.movePointLeft(decimals(currency));
  }

  /** Nothing, for a fraction that the currency cannot have, such as half a króna. */
  public static Optional<Money> exact(long units, Currency currency) {
    var amount = money(units, currency);
    return of(amount) == units ? Optional.of(amount) : Optional.empty();
  }

  public static Money money(long units, String code) {
    return money(units, Currencies.find(code).orElseThrow());
  }

  /** The smallest difference between two amounts that Stripe can charge. */
  public static Money step(Currency currency) {
    var decimals = Math.min(2, Math.min(decimals(currency), currency.getDefaultFractionDigits()));
    return Money.of(BigDecimal.ONE.movePointLeft(decimals), currency);
  }

  private static Money money(long units, Currency currency) {
    return Money.of(BigDecimal.valueOf(units, decimals(currency)), currency, RoundingMode.HALF_UP);
  }

  private static int decimals(Currency currency) {
    return DECIMALS.getOrDefault(currency.getCurrencyCode(), currency.getDefaultFractionDigits());
  }
}
