package dev.pricefront.demo;

import dev.pricefront.money.Currencies;
import dev.pricefront.money.Money;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Currency;
import java.util.Locale;

/**
 * Stripe's units as its documentation gives them. They are stated here apart from the gateway's own
 * table, so that a mistake in either shows up in a test.
 */
final class CurrencyUnits {
  private static final String NO_DECIMALS =
      "bif clp djf gnf jpy kmf krw mga pyg rwf vnd vuv xaf xof xpf";
  private static final String THREE_DECIMALS = "bhd jod kwd omr tnd";
  private static final String WHOLE_ONLY = "isk ugx";
  private static final String NOT_TAKEN =
      "bgn btn cup ern ghs iqd irr kpw lyd sdg ssp syp tmt ves zwg";

  private CurrencyUnits() {}

  static String currency(String code) {
    if (!code.matches("[a-z]{3}") || Currencies.find(code).isEmpty() || NOT_TAKEN.contains(code)) {
      throw ApiError.invalid("Invalid currency: " + code + ".");
    }
    return code;
  }

  static long chargeable(long amount, String currency) {
    var step = WHOLE_ONLY.contains(currency) ? 100 : THREE_DECIMALS.contains(currency) ? 10 : 1;
    if (amount % step != 0) {
      throw ApiError.invalid("Amounts in " + currency + " must be divisible by " + step + ".");
    }
    return amount;
  }

  static Money money(long amount, String currency) {
    var major = BigDecimal.valueOf(amount, decimals(currency));
    return Money.of(major, Currencies.find(currency).orElseThrow(), RoundingMode.HALF_UP);
  }

  static long of(Money amount) {
    return amount.major().movePointRight(decimals(code(amount.currency()))).longValue();
  }

  static String code(Currency currency) {
    return currency.getCurrencyCode().toLowerCase(Locale.ROOT);
  }

  private static int decimals(String currency) {
    return NO_DECIMALS.contains(currency) ? 0 : THREE_DECIMALS.contains(currency) ? 3 : 2;
  }
}
