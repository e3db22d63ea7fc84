package dev.pricefront.orders.spi;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * A gateway's word that something happened. Only these three names are kept and nothing in it is
 * believed: it is a reason to ask the gateway.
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

  /** Nothing, if a part is missing or is no identifier. */
  public static Optional<GatewayEvent> of(String id, String type, String subject) {
    return Optional.of(
            new GatewayEvent(id, type, subject.matches("[\\w.=-]{1,255}") ? subject : ""))
        .filter(event -> Stream.of(id, type).allMatch(part -> part.matches("\\p{Graph}{1,255}")));
  }
}
