package dev.pricefront.orders;

import java.net.URI;
import java.util.Currency;
import java.util.Locale;
import java.util.Optional;

/** What a gateway that keeps customers and subscriptions can do besides. */
public interface Billing {
  /** The one currency that the customer's subscriptions must be in, if they are tied to one. */
  Optional<Currency> currencyOf(String customer);

  /** Closes a payment page that is still open. */
  void expire(Order order);

  URI portal(String customer, String returnUrl, Locale language);
}
