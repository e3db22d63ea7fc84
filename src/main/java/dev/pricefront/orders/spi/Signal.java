package dev.pricefront.orders.spi;

import java.util.Optional;
import java.util.stream.Stream;

/**
 * A gateway's word that something happened. Only these three names are kept and nothing in it is
 * believed: it is a reason to ask the gateway.
 *
 * @param subject the id of the object that it happened to
 */
public record Signal(String id, String type, String subject) {
  public sealed interface Trace {}

  public record OfOrder(String orderId) implements Trace {}

  /** {@code orderId}: the order that its metadata names, which may be empty. */
  public record OfSubscription(String id, String orderId) implements Trace {}

  public record OfPayment(String handle) implements Trace {}

  public enum Other implements Trace {
    CATALOG,
    NOT_OURS
  }

  /** Nothing, if a part is missing or is no identifier. */
  public static Optional<Signal> of(String id, String type, String subject) {
    return Optional.of(new Signal(id, type, subject.matches("[\\w.=-]{1,255}") ? subject : ""))
        .filter(signal -> Stream.of(id, type).allMatch(part -> part.matches("\\p{Graph}{1,255}")));
  }
}
