package dev.pricefront.gateway.paypal;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.pricefront.money.Money;
import dev.pricefront.plumbing.Json;
import java.math.BigDecimal;
import java.util.Currency;

/** The currencies that PayPal takes, and how it writes an amount. */
final class PayPalUnits {
  private static final String CURRENCIES =
      "AUD BRL CAD CHF CNY CZK DKK EUR GBP HKD HUF ILS JPY MXN MYR NOK NZD PHP PLN RUB SEK SGD THB TWD USD";

  private static final String NO_DECIMALS = "HUF JPY TWD";

  private PayPalUnits() {}

  static boolean canCharge(Currency currency) {
    return CURRENCIES.contains(currency.getCurrencyCode());
  }

  static Money step(Currency currency) {
    return NO_DECIMALS.contains(currency.getCurrencyCode())
        ? Money.of(BigDecimal.ONE, currency)
        : new Money(1, currency);
  }

  static ObjectNode json(Money amount) {
    var value =
        NO_DECIMALS.contains(amount.code())
            ? amount.major().toBigIntegerExact().toString()
            : amount.decimal();
    return Json.object().put("currency_code", amount.code()).put("value", value);
  }
}
