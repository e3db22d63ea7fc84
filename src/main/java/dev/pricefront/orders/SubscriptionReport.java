package dev.pricefront.orders;

import static java.util.Comparator.comparing;
import static java.util.Objects.requireNonNull;

import dev.pricefront.catalog.Catalog;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * What a gateway says of a subscription.
 *
 * @param orderStatus what its status means for its order, leaving invoices aside
 */
public record SubscriptionReport(
    String id,
    String status,
    OrderStatus orderStatus,
    List<PricedItem> items,
    Optional<Instant> periodEnd,
    Optional<Instant> cancelAt,
    boolean hadTrial) {
  /**
   * One Price of the subscription.
   *
   * @param item with the plan that {@code apply} made the Price for, if it did
   * @param lookupKey empty if it has none
   */
  public record PricedItem(Subscription.Item item, String lookupKey) {
    /** The plan that has this Price in pricing.yml, or else the plan of the Price's Product. */
    String plan(Catalog catalog) {
      var listed = catalog.prices().prices();
      for (var plan : catalog.plans()) {
        for (var wish : plan.prices().values()) {
          var price = requireNonNull(listed.get(wish.reference()));
          if (price.id().equals(item.priceId()) || wish.reference().equals(lookupKey)) {
            return plan.id();
          }
        }
      }
      return item.plan();
    }
  }

  /** Whether it is to one of this site's plans, and not to something else on the same account. */
  public boolean isOfAPlan(Catalog catalog) {
    return items.stream().anyMatch(priced -> !priced.plan(catalog).isEmpty());
  }

  /**
   * Picks the main one of several items: a plan's Price first, and among those the one it had
   * before.
   */
  Optional<Subscription.Item> mainItem(Subscription.Item before, Catalog catalog) {
    return items.stream()
        .map(
            priced -> {
              var item = priced.item();
              var same = item.priceId().equals(before.priceId()) && !before.plan().isEmpty();
              return new Subscription.Item(
                  same ? before.plan() : priced.plan(catalog),
                  item.interval(),
                  item.quantity(),
                  item.priceId());
            })
        .min(
            comparing((Subscription.Item item) -> item.plan().isEmpty())
                .thenComparing(item -> !item.priceId().equals(before.priceId())));
  }
}
