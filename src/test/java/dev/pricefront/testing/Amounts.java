package dev.pricefront.testing;

import dev.pricefront.money.Money;
import java.math.BigDecimal;
import java.util.Currency;

public final class Amounts {
  private Amounts() {}

  /** From "EUR 15". */
  public static Money money(String text) {
    return Money.of(new BigDecimal(text.substring(4)), Currency.getInstance(text.substring(0, 3)));
  }

  /** With every kind of space made an ordinary one, and no invisible marks. */
  public static String plain(String text) {
    return text.replaceAll("\\h", " ").replaceAll("\\p{Cf}", "");
  }
}
