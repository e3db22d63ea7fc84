package dev.pricefront.orders.spi;

import dev.pricefront.money.Money;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.Payment;
import dev.pricefront.orders.PaymentHistory;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** What a payment provider must do. Any call to it may throw {@link GatewayException}. */
public interface Gateway {
  /** As in {@code /webhooks/<name>}. */
  String name();

  /** As buyers know it. */
  String title();

  /** Whether its keys move real money. Empty if that cannot be told. */
  default Optional<Boolean> isLive() {
    return Optional.empty();
  }

  boolean takes(Currency currency);

  /** The smallest difference between two amounts that it can charge or refund. */
  default Money step(Currency currency) {
    return new Money(1, currency);
  }

  default boolean needsEmail() {
    return false;
  }

  /** Where its payment pages are, which a form must be allowed to redirect to. */
  default List<String> origins() {
    return List.of();
  }

  /**
   * Tests its keys and set-up, and moves no money. Gives a sentence for each thing that is wrong.
   */
  default List<String> diagnose() {
    return List.of();
  }

  /** Opens a payment page for exactly this purchase. */
  PaymentPage open(PaymentRequest paymentRequest);

  /** Asks what has become of an order that has a reference. It never moves money. */
  GatewayReport inspect(Inquiry inquiry);

  /**
   * Takes the money for an order that {@link #inspect} reported as approved, and reports the
   * outcome. Calling it twice must not charge twice. A gateway that charges on its own payment page
   * never reports that stage, and need not implement this.
   */
  default GatewayReport capture(Order order) {
    throw new UnsupportedOperationException(title() + " has no capture step");
  }

  /** {@code id} is ours, and must come back with the refund in later inquiries. */
  GatewayReport.ReportedReversal refund(Order order, Payment payment, Money amount, String id);

  /** Whether asking for a refund again, under the same id, cannot make a second one. */
  boolean refundsOnlyOnce();

  /** The variable that its webhooks are verified with. */
  default String webhookSetting() {
    return name().toUpperCase(Locale.ROOT) + "_WEBHOOK_SECRET";
  }

  /** Reads a webhook. Empty if the webhook fails verification. */
  Optional<GatewayEvent> verify(Function<String, Optional<String>> headers, byte[] body);

  /** Whether a valid webhook is a test event on a live site, or the reverse. */
  default boolean isOfOtherMode(byte[] body) {
    return false;
  }

  /** The event that an unverified webhook claims to be, for {@link #genuineAmong} to check. */
  default Optional<GatewayEvent> claimed(byte[] body) {
    return Optional.empty();
  }

  /** Asks the gateway which of these, oldest first, it really sent. */
  default List<GatewayEvent> genuineAmong(List<GatewayEvent> claimed) {
    return List.of();
  }

  /**
   * Finds out what an event is about. It is asked only if the event's subject is not the reference
   * of one of our orders or subscriptions.
   */
  default GatewayEvent.Target targetOf(GatewayEvent event) {
    return GatewayEvent.Other.NOT_OURS;
  }

  /** Whether missed events can be listed. If not, paid orders are polled for a while instead. */
  default boolean listsEvents() {
    return false;
  }

  default List<GatewayEvent> eventsSince(Instant since) {
    return List.of();
  }

  record PaymentPage(String reference, URI url) {}

  /**
   * A question about an order.
   *
   * @param history what is already recorded, which need not be fetched again
   * @param examine handles of recorded payments whose refunds and disputes may have changed
   */
  record Inquiry(Order order, PaymentHistory history, Set<String> examine) {
    public String reference() {
      return order.reference().orElseThrow();
    }

    public boolean isOlderThan(Duration age, Clock clock) {
      return order.createdAt().plus(age).isBefore(clock.instant());
    }

    public Optional<Payment> payment(String key) {
      return history.payment(Payment.idOf(order, key));
    }

    public boolean isNew(String paymentKey) {
      return payment(paymentKey).isEmpty();
    }
  }
}
