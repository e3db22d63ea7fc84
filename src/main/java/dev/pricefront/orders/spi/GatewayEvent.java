package dev.pricefront.orders.spi;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * A gateway's notice that something happened. Its content is never trusted: it only prompts us to
 * ask the gateway.
 *
 * @param subject the id of the object that it happened to
 */
public record GatewayEvent(String id, String type, String subject) {
  public sealed interface Target {}

  public record OfOrder(String orderId) implements Target {}

  /** {@code orderId}: the order that its metadata names, which may be empty. */
  public record OfSubscription(String id, String orderId) implements Target {}

  public record OfPayment(String handle) implements Target {}

  public enum Other implements Target {
    CATALOG,
    NOT_OURS
  }

  /** Empty if the id or type is missing or malformed. A malformed subject is dropped. */
  public static Optional<GatewayEvent> of(String id, String type, String subject) {
    if (!Stream.of(id, type).allMatch(part -> part.matches("\\p{Graph}{1,255}"))) {
      return Optional.empty();
    }
    return Optional.of(
        new GatewayEvent(id, type, subject.matches("[\\w.=-]{1,255}") ? subject : ""));
  }
}
