package dev.pricefront.orders;

import java.net.URI;
import java.util.Optional;

/** What a payment provider must do. Each method may throw {@link GatewayException}. */
public interface Gateway {
  /** Opens a hosted payment page for exactly this purchase, and returns its address. */
  URI open(Purchase purchase);

  /** Asks how a payment page ended. Gives nothing for one that this site did not open. */
  Optional<Receipt> receipt(String reference);
}
