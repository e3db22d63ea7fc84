package dev.pricefront.demo.api;

import dev.pricefront.money.Currencies;
import dev.pricefront.money.Money;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Currency;
import java.util.Locale;
import java.util.Map;

/**
 * Stripe's units as its documentation gives them. They are stated here apart from the gateway's own
 * table, so that a mistake in either shows up in a test.
 */
public final class CurrencyUnits {
  private static final String NO_DECIMALS =
      "bif clp djf gnf jpy kmf krw mga pyg rwf vnd vuv xaf xof xpf";
  private static final String THREE_DECIMALS = "bhd jod kwd omr tnd";
  private static final String WHOLE_ONLY = "isk ugx";
  private static final String NOT_TAKEN =
      "bgn btn cup ern ghs iqd irr kpw lyd sdg ssp syp tmt ves zwg";

  /** The least that can be charged, in Stripe's units, with the currencies that it holds for. */
  private static final Map<Integer, String> MINIMUMS =
      Map.of(
          30, "gbp",
          50, "usd ars aud brl cad chf cop eur idr ils inr nzd php rub sgd zar jpy krw",
          200, "aed myr pln ron",
          250, "dkk",
          300, "nok sek",
          400, "hkd",
          1000, "mxn thb",
          1500, "czk",
          17_500, "huf");

  private CurrencyUnits() {}

  public static String currency(String code) {
    if (!code.matches("[a-z]{3}") || Currencies.find(code).isEmpty() || NOT_TAKEN.contains(code)) {
      throw ApiError.invalid("Invalid currency: " + code + ".");
    }
    return code;
  }

  public static long chargeable(long amount, String currency) {
    var step = WHOLE_ONLY.contains(currency) ? 100 : THREE_DECIMALS.contains(currency) ? 10 : 1;
    if (amount % step != 0) {
      throw ApiError.invalid("Amounts in " + currency + " must be divisible by " + step + ".");
    }
    return amount;
  }

  /** A total of nothing is allowed. */
  public static void checkMinimum(long total, String currency) {
    MINIMUMS.forEach(
        (least, currencies) -> {
          if (currencies.contains(currency) && total > 0 && total < least) {
            throw ApiError.invalid(
                    "The Checkout Session's total amount due must add up to at least "
                        + money(least, currency)
                        + ".")
                .withCode("amount_too_small");
          }
        });
  }

  public static BigDecimal major(BigDecimal amount, String currency) {
    return amount.movePointLeft(decimals(currency));
  }

  public static Money money(long amount, String currency) {
    var major = major(BigDecimal.valueOf(amount), currency);
    return Money.of(major, Currencies.find(currency).orElseThrow(), RoundingMode.HALF_UP);
  }

  public static long of(Money amount) {
    return amount.major().movePointRight(decimals(code(amount.currency()))).longValue();
  }

  public static String code(Currency currency) {
    return currency.getCurrencyCode().toLowerCase(Locale.ROOT);
  }

  private static int decimals(String currency) {
    return NO_DECIMALS.contains(currency) ? 0 : THREE_DECIMALS.contains(currency) ? 3 : 2;
  }
}
