package dev.pricefront.orders;

import dev.pricefront.catalog.Catalog;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * What a customer has now. Its order keeps what they bought.
 *
 * @param status the gateway's word, or "paused" while collection is paused
 * @param version 0 while this is only assumed from the order; then it rises with each change
 * @param warning what the seller should look into; empty if nothing
 */
public record Subscription(
    String id,
    String status,
    Item item,
    Optional<Instant> periodEnd,
    Optional<Instant> cancelAt,
    int version,
    String warning) {
  public static final List<String> STATUSES =
      List.of(
          "trialing",
          "active",
          "past_due",
          "unpaid",
          "paused",
          "incomplete",
          "incomplete_expired",
          "canceled");
  public static final List<String> ENDED = List.of("canceled", "incomplete_expired");
  private static final List<String> WITH_ACCESS = List.of("trialing", "active", "past_due");

  /** What is subscribed to. {@code plan} is empty for a Price that belongs to no plan. */
  public record Item(String plan, String interval, int quantity, String priceId) {}

  /** The subscription as the order implies it, until it has been read from the gateway. */
  public static Subscription assumed(String id, Order.Shown bought, OrderStatus status) {
    var item =
        new Item(bought.plan(), bought.interval().toString(), bought.quantity(), bought.priceId());
    var word = STATUSES.contains(status.toString()) ? status.toString() : "active";
    return new Subscription(id, word, item, Optional.empty(), Optional.empty(), 0, "");
  }

  public boolean hasAccess() {
    return WITH_ACCESS.contains(status);
  }

  /** A subscription that has not ended may still charge, or be resumed. */
  public boolean hasEnded() {
    return ENDED.contains(status);
  }

  public boolean isAssumed() {
    return version == 0;
  }

  /** The version rises only if something has changed. */
  public Subscription updatedTo(SubscriptionReport report, Catalog catalog) {
    var now = report.mainItem(item, catalog).orElse(item);
    var changed =
        isAssumed()
            || !new Subscription(
                    id,
                    report.status(),
                    now,
                    report.periodEnd(),
                    report.cancelAt(),
                    version,
                    warning)
                .equals(this);
    return new Subscription(
        id,
        report.status(),
        now,
        report.periodEnd(),
        report.cancelAt(),
        changed ? version + 1 : version,
        warning);
  }

  public Subscription withWarning(String other) {
    return new Subscription(id, status, item, periodEnd, cancelAt, version, other);
  }

  /**
   * Whether to send a notification. The first read of an assumed subscription causes one only if
   * the assumption was wrong.
   */
  public boolean isWorthAnnouncingAfter(Subscription before) {
    return before.isAssumed()
        ? !status.equals(before.status) || !item.equals(before.item) || cancelAt.isPresent()
        : version != before.version;
  }
}
