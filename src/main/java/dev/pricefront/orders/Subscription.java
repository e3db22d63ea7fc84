package dev.pricefront.orders;

import static java.util.Comparator.comparing;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.site.PriceSlot;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/**
 * What a customer has now. Its order keeps what they bought.
 *
 * @param status the gateway's word, or "paused" while collection is paused
 * @param item its plan
 * @param lines every Price that it has, the plan's too
 * @param version 0 while this is only assumed from the order; then it rises with each change
 * @param warning what the seller should look into; empty if nothing
 */
public record Subscription(
    String id,
    String status,
    Item item,
    List<OrderLine> lines,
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
    var lines =
        bought.lines().stream().filter(OrderLine::recurs).map(OrderLine::withoutAmount).toList();
    return new Subscription(id, word, item, lines, Optional.empty(), Optional.empty(), 0, "");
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
    var nowLines = report.items().isEmpty() ? lines : report.lines(lines, catalog);
    var now = mainItem(nowLines);
    IntFunction<Subscription> at =
        number ->
            new Subscription(
                id,
                report.status(),
                now,
                nowLines,
                report.periodEnd(),
                report.cancelAt(),
                number,
                warning);
    return at.apply(isAssumed() || !at.apply(version).equals(this) ? version + 1 : version);
  }

  /**
   * The line that stands for the subscription: a plan's line if there is one, and of several, the
   * one whose Price it had before.
   */
  private Item mainItem(List<OrderLine> among) {
    Predicate<OrderLine> isPlan = line -> line.kind().equals(Optional.of(PriceSlot.Kind.PLAN));
    return among.stream()
        .min(
            comparing((OrderLine line) -> !isPlan.test(line))
                .thenComparing(line -> !line.priceId().equals(item.priceId())))
        .map(
            line ->
                new Item(
                    isPlan.test(line) ? line.id() : "",
                    line.interval(),
                    Math.max(line.isUsage() ? 1 : 0, line.quantity()),
                    line.priceId()))
        .orElse(item);
  }

  public Subscription withWarning(String other) {
    return new Subscription(id, status, item, lines, periodEnd, cancelAt, version, other);
  }

  /**
   * Whether to send a notification. The first read of an assumed subscription causes one only if
   * the assumption was wrong.
   */
  public boolean isWorthAnnouncingAfter(Subscription before) {
    return before.isAssumed()
        ? !status.equals(before.status)
            || !item.equals(before.item)
            || !lines.equals(before.lines)
            || cancelAt.isPresent()
        : version != before.version;
  }
}
