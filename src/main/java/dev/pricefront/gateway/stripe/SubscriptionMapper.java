package dev.pricefront.gateway.stripe;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toCollection;

import com.stripe.model.Price;
import com.stripe.model.Subscription;
import com.stripe.model.SubscriptionItem;
import dev.pricefront.gateway.stripe.prices.ProductIds;
import dev.pricefront.gateway.stripe.prices.StripeIntervals;
import dev.pricefront.money.Currencies;
import dev.pricefront.orders.LiveSubscription;
import dev.pricefront.orders.OrderStatus;
import dev.pricefront.orders.SubscriptionReport;
import dev.pricefront.site.Interval;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a Stripe Subscription into a report. */
final class SubscriptionMapper {

  private SubscriptionMapper() {}

  static SubscriptionReport report(Subscription subscription) {
    var items =
        subscription.getItems() == null
            ? List.<SubscriptionItem>of()
            : subscription.getItems().getData();
    var periodEnd =
        items.stream()
            .map(SubscriptionItem::getCurrentPeriodEnd)
            .filter(Objects::nonNull)
            .min(Long::compare)
            .map(Instant::ofEpochSecond);
    // The portal sets one or the other, by the subscription's billing mode.
    var cancelAt =
        Optional.ofNullable(subscription.getCancelAt())
            .map(Instant::ofEpochSecond)
            .or(
                () ->
                    Boolean.TRUE.equals(subscription.getCancelAtPeriodEnd())
                        ? periodEnd
                        : Optional.empty());
    var orderStatus = orderStatus(subscription.getStatus());
    var paused = subscription.getPauseCollection() != null && orderStatus != OrderStatus.CANCELED;
    return new SubscriptionReport(
        subscription.getId(),
        paused ? "paused" : subscription.getStatus(),
        orderStatus,
        items.stream()
            .filter(item -> item.getPrice() != null)
            .map(SubscriptionMapper::pricedItem)
            .toList(),
        periodEnd,
        cancelAt,
        subscription.getTrialStart() != null || subscription.getTrialEnd() != null,
        subscription.getDiscounts() != null && !subscription.getDiscounts().isEmpty());
  }

  /** It must have been read with its discounts expanded. */
  static LiveSubscription live(Subscription subscription) {
    var report = report(subscription);
    var items = subscription.getItems().getData();
    var itemIds = new TreeMap<String, String>();
    items.forEach(item -> itemIds.put(item.getPrice().getId(), item.getId()));
    var coupons =
        Stream.ofNullable(subscription.getDiscountObjects())
            .flatMap(List::stream)
            .map(discount -> discount.getSource().getCoupon())
            .filter(Objects::nonNull)
            .collect(toCollection(TreeSet::new));
    var counts =
        items.stream()
            .map(item -> item.getId() + " " + item.getPrice().getId() + " " + item.getQuantity())
            .sorted()
            .toList();
    return new LiveSubscription(
        report,
        subscription.getCustomer(),
        Currencies.find(subscription.getCurrency()).orElseThrow(),
        Instant.ofEpochSecond(items.get(0).getCurrentPeriodStart()),
        itemIds,
        coupons,
        subscription.getSchedule() != null || subscription.getPendingUpdate() != null,
        String.join(
            " ",
            report.id(),
            report.status(),
            counts.toString(),
            coupons.toString(),
            subscription.getLatestInvoice()));
  }

  /** The order that a subscription's metadata names. Empty if it names none. */
  static String orderId(@Nullable Map<String, String> metadata) {
    return metadata == null ? "" : metadata.getOrDefault(SessionRequest.ORDER, "");
  }

  private static OrderStatus orderStatus(String subscriptionStatus) {
    return switch (subscriptionStatus) {
      case "trialing" -> OrderStatus.TRIALING;
      case "active" -> OrderStatus.PAID;
      case "canceled", "incomplete_expired" -> OrderStatus.CANCELED;
      default -> OrderStatus.PAST_DUE;
    };
  }

  /** A metered item has no quantity. */
  private static SubscriptionReport.PricedItem pricedItem(SubscriptionItem item) {
    var price = item.getPrice();

    var quantity = Math.toIntExact(requireNonNullElse(item.getQuantity(), 1L));
    return new SubscriptionReport.PricedItem(
        price.getId(),
        requireNonNullElse(price.getLookupKey(), ""),
        interval(price),
        quantity,
        ProductIds.productOf(price));
  }

  /** An interval with no name of its own is written as "2_weeks". */
  private static String interval(Price price) {
    var recurring = price.getRecurring();
    long count = requireNonNullElse(recurring.getIntervalCount(), 1L);
    return StripeIntervals.of(price)
        .map(Interval::toString)
        .orElse(count == 1 ? recurring.getInterval() : count + "_" + recurring.getInterval() + "s");
  }
}
