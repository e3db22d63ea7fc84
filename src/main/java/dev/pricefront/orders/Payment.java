package dev.pricefront.orders;

import dev.pricefront.money.Money;
import dev.pricefront.plumbing.Digests;
import java.time.Instant;

/**
 * Money received for an order: the only payment, or one of a subscription's.
 *
 * @param proration whether it was made between renewals, as for an upgrade
 */
public record Payment(String id, String handle, Money amount, Instant paidAt, boolean proration) {
  public static String idOf(Order order, String gatewayKey) {
    return Digests.name("pay_", order.id(), gatewayKey);
  }
}
