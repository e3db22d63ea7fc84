package dev.pricefront.orders.checkout;

import static java.util.Comparator.comparing;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.OrderStatus;
import dev.pricefront.orders.Subscription;
import dev.pricefront.orders.SubscriptionReport;
import dev.pricefront.orders.SubscriptionWithOrder;
import dev.pricefront.orders.settlement.OrderReconciler;
import dev.pricefront.orders.spi.BillingGateway;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.store.OrderStore;
import dev.pricefront.orders.store.OrderStore.Filter;
import dev.pricefront.orders.store.SubscriptionStore;
import dev.pricefront.site.Pricing;
import dev.pricefront.storage.Database;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a known customer from subscribing twice, taking a second trial or mixing currencies. A
 * customer is known only when the seller's backend names them, as anyone can put a ref in a link.
 */
public final class CustomerGuard {
  private static final Logger log = LoggerFactory.getLogger(CustomerGuard.class);
  private static final int MAX_ORDERS = 100;

  /** A Session cannot be paid after a day. */
  private static final Duration PAYABLE = Duration.ofHours(25);

  private final OrderStore orders;
  private final SubscriptionStore subscriptions;
  private final BillingGateway billing;
  private final OrderReconciler reconciler;
  private final Supplier<Catalog> catalog;
  private final boolean livemode;
  private final Clock clock;

  public CustomerGuard(
      Database database,
      BillingGateway billing,
      OrderReconciler reconciler,
      Supplier<Catalog> catalog,
      boolean livemode,
      Clock clock) {
    this.orders = new OrderStore(database);
    this.subscriptions = new SubscriptionStore(database);
    this.billing = billing;
    this.reconciler = reconciler;
    this.catalog = catalog;
    this.livemode = livemode;
    this.clock = clock;
  }

  /**
   * Expires the buyer's open checkouts that are in the way, and returns what they may be sold.
   * Throws {@link CheckoutService.Conflict} if they may not subscribe.
   */
  Order.Shown admit(Order.Shown wanted, Buyer buyer, Pricing.Guards guards) {
    var guardsTrial = guards.oneTrial() && wanted.trialDays() > 0;
    conflictingOrders(wanted, buyer, guards).forEach(this::expire);
    if (!guards.oneSubscription() && !guardsTrial) {
      return wanted;
    }
    var own = subscriptionsOf(buyer);
    var atStripe = atStripe(buyer);
    if (guards.oneSubscription()) {
      // One that seems to be running is read again, in case its cancellation has not been heard of.
      var running =
          own.stream()
              .filter(entry -> !entry.subscription().hasEnded())
              .flatMap(
                  entry ->
                      reconciler
                          .reconcile(entry.order().id(), payment -> false)
                          .subscription()
                          .stream())
              .filter(subscription -> !subscription.hasEnded())
              .map(Subscription::id)
              .findFirst()
              .or(
                  () ->
                      atStripe.stream()
                          .filter(r -> r.orderStatus() != OrderStatus.CANCELED)
                          .map(SubscriptionReport::id)
                          .findFirst());
      if (running.isPresent()) {
        throw new CheckoutService.Conflict(
            "This customer already has the subscription "
                + running.get()
                + ". Send them to /api/portal to change it.");
      }
    }
    var hadTrial =
        own.stream().anyMatch(entry -> entry.order().shown().trialDays() > 0)
            || atStripe.stream().anyMatch(SubscriptionReport::hadTrial);
    return guardsTrial && hadTrial ? wanted.withoutTrial() : wanted;
  }

  /** Those that this site sold to the buyer, as they were last recorded. */
  public List<SubscriptionWithOrder> subscriptionsOf(Buyer buyer) {
    return subscriptions.of(ordersOf(buyer, Map.of(Filter.SUBSCRIBED, "%")));
  }

  /**
   * Two simultaneous requests can both pass {@link #admit}. Whichever finishes last sees both
   * orders, and expires the older.
   */
  void keepOnlyNewest(Order opened, Pricing.Guards guards) {
    conflictingOrders(opened.shown(), opened.buyer(), guards).stream()
        .filter(order -> order.status() == OrderStatus.OPEN)
        .sorted(comparing(Order::createdAt).thenComparing(Order::id).reversed())
        .skip(isGuarded(opened.shown(), opened.shown(), guards) ? 1 : 0)
        .forEach(this::expire);
  }

  /** An open subscription checkout also ties its Customer to its currency. */
  private List<Order> conflictingOrders(Order.Shown wanted, Buyer buyer, Pricing.Guards guards) {
    Predicate<Order> locksCurrency =
        order ->
            !buyer.customer().isEmpty()
                && order.buyer().customer().equals(buyer.customer())
                && !order.total().currency().equals(wanted.total().currency());
    return ordersOf(buyer, Map.of()).stream()
        .filter(
            order ->
                order.shown().interval().recurs()
                    && order.status().isUndecided()
                    && order.reference().isPresent())
        .filter(locksCurrency.or(order -> isGuarded(order.shown(), wanted, guards)))
        .toList();
  }

  private static boolean isGuarded(Order.Shown one, Order.Shown other, Pricing.Guards guards) {
    return guards.oneSubscription()
        || (guards.oneTrial() && one.trialDays() > 0 && other.trialDays() > 0);
  }

  /** Expiring fails if the order has just been paid. Reconciling it then records the payment. */
  private void expire(Order order) {
    try {
      billing.expire(order);
    } catch (GatewayException e) {
      if (!e.isRefusal() && order.createdAt().plus(PAYABLE).isAfter(clock.instant())) {
        throw e;
      }
      log.info("Order {} could not be expired: {}", order.id(), e.getMessage());
    }
    reconciler.reconcile(order.id());
  }

  /** An e-mail address may be shared, so it is used only if there is no ref or Customer. */
  private List<Order> ordersOf(Buyer buyer, Map<Filter, String> more) {
    var names = new EnumMap<>(Map.of(Filter.CUSTOMER, buyer.customer(), Filter.REF, buyer.ref()));
    if (buyer.customer().isEmpty() && buyer.ref().isEmpty()) {
      names.put(Filter.EMAIL, buyer.email());
    }
    names.values().removeIf(String::isEmpty);
    var found = new ArrayList<Order>();
    names.forEach(
        (filter, name) -> {
          var filters = new HashMap<>(more);
          filters.put(filter, name);
          found.addAll(orders.search(livemode, filters, MAX_ORDERS));
        });
    return found.stream().distinct().toList();
  }

  /** Includes subscriptions that this site did not sell, or whose buyer it has erased. */
  private List<SubscriptionReport> atStripe(Buyer buyer) {
    try {
      return buyer.customer().isEmpty()
          ? List.of()
          : billing.subscriptionsOf(buyer.customer()).stream()
              .filter(report -> report.isOfAPlan(catalog.get()))
              .toList();
    } catch (GatewayException e) {
      if (!e.isRefusal()) {
        throw e;
      }
      return List.of();
    }
  }
}
