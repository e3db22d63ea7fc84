package dev.pricefront.rates.advice;

import dev.pricefront.money.Money;
import dev.pricefront.site.AdviceSettings;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Currency;

/** Rounds an amount to one that a shop in that currency would ask: 14.99, ¥2,400, ₹1,199. */
public final class PriceRounding {
  /** Priced in round numbers, as are all currencies with no decimals. */
  private static final String ROUND =
      "AMD ARS CHF COP CRC IDR KZT LBP LKR MGA NGN PKR TZS UZS BHD JOD KWD OMR TND";

  /** Priced in whole units that end in 9. */
  private static final String WHOLE =
      "AED CNY CZK DKK EGP HKD HUF INR KES MXN NOK PHP RUB SAR SEK THB TRY TWD UAH ZAR";

  private static final BigDecimal FIVE = BigDecimal.valueOf(5);

  private PriceRounding() {}

  public static Money round(BigDecimal amount, Currency currency, AdviceSettings settings) {
    // A draft that is still being typed may have a rule that the reader has refused.
    var own = settings.rounding().get(currency);
    var rule = own != null && own.step().compareTo(own.minus()) > 0 ? own : usual(amount, currency);
    var steps = amount.divide(rule.step(), 0, RoundingMode.HALF_UP).max(BigDecimal.ONE);
    return Money.of(
        steps.multiply(rule.step()).subtract(rule.minus()), currency, RoundingMode.HALF_UP);
  }

  /** The step is at most a twentieth of the amount, so the price stays close to it. */
  private static AdviceSettings.Rounding usual(BigDecimal amount, Currency currency) {
    var code = currency.getCurrencyCode();
    var twentieth = amount.divide(BigDecimal.valueOf(20), MathContext.DECIMAL64);
    var power = BigDecimal.ONE.scaleByPowerOfTen(twentieth.precision() - twentieth.scale() - 1);
    var natural = twentieth.compareTo(power.multiply(FIVE)) >= 0 ? power.multiply(FIVE) : power;
    var decimals = currency.getDefaultFractionDigits();
    var step = natural.max(decimals == 0 ? BigDecimal.ONE : new BigDecimal("0.1"));
    if (decimals == 0 || ROUND.contains(code)) {
      return new AdviceSettings.Rounding(step, BigDecimal.ZERO);
    }
    if (WHOLE.contains(code)) {
      return new AdviceSettings.Rounding(
          step, step.compareTo(FIVE) >= 0 ? BigDecimal.ONE : BigDecimal.ZERO);
    }
    return new AdviceSettings.Rounding(
        step, step.compareTo(BigDecimal.TEN) >= 0 ? BigDecimal.ONE : new BigDecimal("0.01"));
  }
}
