package dev.pricefront.orders.ledger;

import dev.pricefront.money.Money;
import dev.pricefront.rates.model.Rate;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.Map;

/**
 * One credit or debit.
 *
 * @param values by reporting currency; one is missing until there is a usable rate for it
 */
public record LedgerEntry(
    String id,
    String orderId,
    String paymentId,
    Type kind,
    Money amount,
    Instant at,
    Map<Currency, Value> values) {
  public LocalDate day() {
    return LocalDate.ofInstant(at, ZoneOffset.UTC);
  }

  public enum Type {
    PAYMENT,
    REFUND,
    REFUND_REVERSED,
    DISPUTE,
    DISPUTE_REVERSED,
    /** The difference, where less or more was collected than was first booked for a payment. */
    CORRECTION,

    /** The gain or loss on a refund because the rate has moved, in the seller's currency. */
    EXCHANGE_DIFFERENCE
  }

  /** The amount in one reporting currency, and the rate that gave it. */
  public record Value(Money amount, Rate rate) {}
}
