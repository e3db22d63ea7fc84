package dev.pricefront.orders;

import dev.pricefront.catalog.Catalog;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A subscription as the gateway has it at this moment, with what it takes to change it.
 *
 * @param itemIds the gateway's id for each of its lines, by Price
 * @param coupons the ids of those that it has
 * @param hasChangeWaiting whether a schedule or an unpaid update will change it later
 * @param state differs after every change and every invoice
 */
public record LiveSubscription(
    SubscriptionReport report,
    String customer,
    Currency currency,
    Instant periodStart,
    Map<String, String> itemIds,
    Set<String> coupons,
    boolean hasChangeWaiting,
    String state) {

  public String id() {
    return report.id();
  }

  public boolean hasEnded() {
    return report.orderStatus() == OrderStatus.CANCELED;
  }

  /** Whether it is paid up and will go on as it is. Any other needs the portal before a change. */
  public boolean isSettled() {
    return report.status().matches("active|trialing")
        && report.cancelAt().isEmpty()
        && !hasChangeWaiting;
  }

  /** {@code stored}: its lines as they were last recorded, whose Prices keep their meaning. */
  public List<OrderLine> lines(List<OrderLine> stored, Catalog catalog) {
    return report.lines(stored, catalog);
  }
}
