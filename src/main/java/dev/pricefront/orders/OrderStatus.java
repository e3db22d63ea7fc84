package dev.pricefront.orders;

import dev.pricefront.plumbing.EnumNames;

/** Where an order stands. {@code docs/orders.md} says how it gets there. */
public enum OrderStatus {
  OPEN,
  PENDING,
  UNKNOWN,
  FAILED,
  EXPIRED,
  FLAGGED,
  TRIALING,
  PAID,
  PAST_DUE,
  CANCELED,
  REFUNDED,
  DISPUTED,
  CHARGED_BACK;

  /** Whether it is not yet known if the buyer will pay. */
  public boolean isUndecided() {
    return this == OPEN || this == PENDING || this == UNKNOWN;
  }

  /** Whether the buyer got through the checkout, whatever came after. */
  public boolean isCompleted() {
    return !isUndecided() && this != FAILED && this != EXPIRED;
  }

  @Override
  public String toString() {
    return EnumNames.of(this);
  }
}
