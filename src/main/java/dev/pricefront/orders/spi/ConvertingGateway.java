package dev.pricefront.orders.spi;

import dev.pricefront.orders.Order;
import dev.pricefront.rates.model.Rate;
import java.net.URI;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A gateway that converts at its own rate and pays the seller in the seller's currency, and whose
 * payment form is a script on our own page.
 */
public interface ConvertingGateway {
  record OwnRate(String id, Rate rate, Instant expiresAt) {}

  /**
   * What the page needs to show the gateway's form.
   *
   * @param sources where the script may load from and talk to, for the Content-Security-Policy
   * @param loader the file in {@code static/} that starts it
   */
  record EmbeddedForm(
      URI script, List<String> sources, String loader, Map<String, String> options) {}

  /** Nothing, for a currency that it does not convert to. */
  Optional<OwnRate> rate(Currency from, Currency to);

  EmbeddedForm form(Order order);

  /** Takes an order's rate off its payment, once the quote has run out. */
  void withdrawRate(Order order);
}
