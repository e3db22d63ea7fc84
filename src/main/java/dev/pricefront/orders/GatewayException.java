package dev.pricefront.orders;

import dev.pricefront.plumbing.Fault;

/** A gateway said no, or said nothing. */
public final class GatewayException extends Fault {
  private final boolean refusal;

  private GatewayException(String message, boolean refusal) {
    // Gateways quote a buyer's address in their errors, and these go to the log.
    super(message.replaceAll("[^\\s@]{1,64}@[^\\s@]+", "[address]"));
    this.refusal = refusal;
  }

  /** The gateway answered, and did not do it. */
  public static GatewayException refused(String message) {
    return new GatewayException(message, true);
  }

  /** No usable answer came, so it may or may not have been done. */
  public static GatewayException unanswered(String message) {
    return new GatewayException(message, false);
  }

  public boolean isRefusal() {
    return refusal;
  }
}
