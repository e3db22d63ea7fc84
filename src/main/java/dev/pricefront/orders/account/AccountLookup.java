package dev.pricefront.orders.account;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.pricefront.catalog.Catalog;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.LiveSubscription;
import dev.pricefront.orders.SubscriptionWithOrder;
import dev.pricefront.orders.checkout.CustomerGuard;
import dev.pricefront.orders.spi.BillingGateway;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Finds what a signed-in user has. The database says which subscriptions are theirs, and the
 * gateway what those are now, since a change in the portal may not have been heard of yet.
 */
public final class AccountLookup {
  private static final Duration REMEMBERED_FOR = Duration.ofMinutes(5);

  private final CustomerGuard guard;
  private final BillingGateway billing;
  private final Supplier<Catalog> catalog;
  private final Cache<Buyer, Account> recent =
      Caffeine.newBuilder()
          .maximumSize(1_000)
          .expireAfterWrite(REMEMBERED_FOR)
          .executor(Runnable::run)
          .build();

  public AccountLookup(CustomerGuard guard, BillingGateway billing, Supplier<Catalog> catalog) {
    this.guard = guard;
    this.billing = billing;
    this.catalog = catalog;
  }

  /**
   * Asks the gateway. Throws {@link GatewayException} or {@link StorageException} if it or the
   * database fails.
   */
  public Account read(Buyer buyer) {
    var sold = guard.subscriptionsOf(buyer);
    var ofCustomer =
        buyer.customer().isEmpty()
            ? List.<LiveSubscription>of()
            : billing.selfService().allOf(buyer.customer());
    var listed = ofCustomer.stream().filter(live -> isOurs(live, sold)).toList();
    var plan =
        listed.stream()
            .filter(live -> !live.hasEnded())
            .findFirst()
            .or(() -> firstRunning(sold))
            .map(live -> currentPlan(live, sold));
    var customer =
        Stream.of(
                plan.stream().map(current -> current.subscription().customer()),
                Stream.of(buyer.customer()),
                sold.stream().map(entry -> entry.order().buyer().customer()))
            .flatMap(ids -> ids)
            .filter(id -> !id.isEmpty())
            .findFirst();
    var currency =
        plan.map(CurrentPlan::subscription)
            .or(() -> ofCustomer.stream().findFirst())
            .map(LiveSubscription::currency);
    var hadTrial =
        sold.stream().anyMatch(entry -> entry.order().shown().trialDays() > 0)
            || listed.stream().anyMatch(live -> live.report().hadTrial());
    var account = new Account(plan, customer, currency, hadTrial);
    recent.put(buyer, account);
    return account;
  }

  /** For a page that is only redrawn, as a slider does at each step. Stripe rations reads. */
  public Account recall(Buyer buyer) {
    var account = recent.getIfPresent(buyer);
    return account != null ? account : read(buyer);
  }

  private boolean isOurs(LiveSubscription live, List<SubscriptionWithOrder> sold) {
    return live.report().isOfAPlan(catalog.get()) || entryOf(live, sold).isPresent();
  }

  private Optional<LiveSubscription> firstRunning(List<SubscriptionWithOrder> sold) {
    for (var entry : sold) {
      if (!entry.subscription().hasEnded()) {
        var live =
            billing
                .selfService()
                .find(entry.subscription().id())
                .filter(found -> !found.hasEnded());
        if (live.isPresent()) {
          return live;
        }
      }
    }
    return Optional.empty();
  }

  private CurrentPlan currentPlan(LiveSubscription live, List<SubscriptionWithOrder> sold) {
    var entry = entryOf(live, sold);
    var stored = entry.map(found -> found.subscription().lines()).orElse(List.of());
    return new CurrentPlan(
        live, live.lines(stored, catalog.get()), entry.map(found -> found.order().id()));
  }

  private static Optional<SubscriptionWithOrder> entryOf(
      LiveSubscription live, List<SubscriptionWithOrder> sold) {
    return sold.stream().filter(entry -> entry.subscription().id().equals(live.id())).findAny();
  }
}
