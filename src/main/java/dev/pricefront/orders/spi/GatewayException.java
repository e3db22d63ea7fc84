package dev.pricefront.orders.spi;

import dev.pricefront.plumbing.OperatorException;

/** A gateway refused a request, or did not answer. */
public final class GatewayException extends OperatorException {
  private enum Outcome {
    REFUSED,
    FORBIDDEN,
    UNANSWERED
  }

  private final Outcome outcome;
  private final String parameter;

  private GatewayException(String message, Outcome outcome, String parameter) {
    // Gateways quote a buyer's address in their errors, and these go to the log.
    super(message.replaceAll("[^\\s@]{1,64}@[^\\s@]+", "[address]"));
    this.outcome = outcome;
    this.parameter = parameter;
  }

  /** The gateway answered, and did not do it. */
  public static GatewayException refused(String message) {
    return refused(message, "");
  }

  /** {@code parameter}: the part of the request that the gateway blames. */
  public static GatewayException refused(String message, String parameter) {
    return new GatewayException(message, Outcome.REFUSED, parameter);
  }

  /** The key is invalid or lacks a permission. The same request will work once that is mended. */
  public static GatewayException forbidden(String message) {
    return new GatewayException(message, Outcome.FORBIDDEN, "");
  }

  /** No usable answer came, so it may or may not have been done. */
  public static GatewayException unanswered(String message) {
    return new GatewayException(message, Outcome.UNANSWERED, "");
  }

  public boolean isRefusal() {
    return outcome != Outcome.UNANSWERED;
  }

  public boolean isForbidden() {
    return outcome == Outcome.FORBIDDEN;
  }

  /** Empty if the gateway blamed none. */
  public String parameter() {
    return parameter;
  }
}
