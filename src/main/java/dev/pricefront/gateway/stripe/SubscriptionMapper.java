package dev.pricefront.gateway.stripe;

import static java.util.Objects.requireNonNullElse;

import com.stripe.model.Price;
import com.stripe.model.Subscription;
import com.stripe.model.SubscriptionItem;
import dev.pricefront.gateway.stripe.prices.StripeSync;
import dev.pricefront.orders.OrderStatus;
import dev.pricefront.orders.Subscription.Item;
import dev.pricefront.orders.SubscriptionReport;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Turns a Stripe Subscription into a report. */
final class SubscriptionMapper {
  private static final Map<String, String> INTERVALS =
      Map.of(
          "1 day",
          "day",
          "1 week",
          "week",
          "1 month",
          "month",
          "3 month",
          "quarter",
          "6 month",
          "half_year",
          "12 month",
          "year",
          "1 year",
          "year",
          "2 year",
          "two_years",
          "3 year",
          "three_years");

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
        subscription.getTrialStart() != null || subscription.getTrialEnd() != null);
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
    var plan = StripeSync.planOfProduct(requireNonNullElse(price.getProduct(), ""));
    var quantity = Math.toIntExact(requireNonNullElse(item.getQuantity(), 1L));
    return new SubscriptionReport.PricedItem(
        new Item(plan, interval(price), quantity, price.getId()),
        requireNonNullElse(price.getLookupKey(), ""));
  }

  /** An interval with no name of its own is written as "2_weeks". */
  private static String interval(Price price) {
    var recurring = price.getRecurring();
    var every =
        requireNonNullElse(recurring.getIntervalCount(), 1L) + " " + recurring.getInterval();
    return INTERVALS.getOrDefault(every, every.replace(' ', '_') + "s");
  }
}
