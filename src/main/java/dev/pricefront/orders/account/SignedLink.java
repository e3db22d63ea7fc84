package dev.pricefront.orders.account;

import dev.pricefront.orders.Buyer;
import java.net.URI;
import java.time.Instant;
import java.util.Optional;

/**
 * A user whom the seller's application vouches for.
 *
 * @param token the proof, which is a credential until it expires
 * @param returnUrl where the application wants them back; empty for the pricing page
 */
public record SignedLink(String token, Buyer buyer, Optional<URI> returnUrl, Instant expiresAt) {
  /** The name under which a URL or a form carries the token. */
  public static final String PARAMETER = "token";

  /** Keeps the token out of logs. */
  @Override
  public String toString() {
    return "SignedLink";
  }
}
