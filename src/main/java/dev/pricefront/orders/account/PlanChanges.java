package dev.pricefront.orders.account;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.Purchase;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.settlement.OrderReconciler;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.spi.SelfService;
import dev.pricefront.orders.spi.SelfService.Change;
import dev.pricefront.orders.spi.SelfService.Proration;
import dev.pricefront.plumbing.Digests;
import dev.pricefront.plumbing.RandomIds;
import dev.pricefront.storage.StorageException;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Previews a change to a subscription, and makes it once it is confirmed. A confirmation holds only
 * for the state and the amount that were shown, so a repeat or a late one charges nothing.
 */
public final class PlanChanges {
  private static final Logger log = LoggerFactory.getLogger(PlanChanges.class);
  private static final Duration PREVIEW_HOLDS = Duration.ofMinutes(15);

  /** Another instance may have made the preview. */
  private static final Duration CLOCK_SKEW = Duration.ofSeconds(30);

  private final AccountLookup accounts;
  private final SelfService gateway;
  private final OrderReconciler reconciler;
  private final Clock clock;

  /** A lock lasts as long as some request holds it. */
  private final LoadingCache<String, Object> locks =
      Caffeine.newBuilder().weakValues().build(id -> new Object());

  /**
   * What the subscriber is asked to confirm.
   *
   * @param attempt tells this preview from any other, so that a new one can follow a declined card
   * @param seen changes with the subscription, the new lines and the amounts
   */
  public record Preview(Proration proration, Instant at, String attempt, String seen) {}

  public enum Outcome {
    MADE,
    DECLINED,
    /** The gateway did not answer, so it may have been made. */
    UNKNOWN,
    /** Nothing was done, and the subscriber must look again. */
    STALE
  }

  public PlanChanges(
      AccountLookup accounts, SelfService gateway, OrderReconciler reconciler, Clock clock) {
    this.accounts = accounts;
    this.gateway = gateway;
    this.reconciler = reconciler;
    this.clock = clock;
  }

  /** Empty if the portal cannot make this change. */
  public Optional<URI> inPortal(
      CurrentPlan current, Purchase wanted, Catalog catalog, SelfService.Visit visit) {
    return gateway.portalToConfirm(change(current, wanted, clock.instant()), catalog, visit);
  }

  public Preview preview(CurrentPlan current, Purchase wanted) {
    // The gateway's clock may be ahead of ours.
    var at = Collections.max(List.of(clock.instant(), current.subscription().periodStart()));
    var change = change(current, wanted, at);
    var proration = gateway.preview(change);
    return new Preview(
        proration, change.at(), RandomIds.random(""), fingerprint(change, proration));
  }

  /** {@code at}, {@code attempt} and {@code seen} are those of the {@link Preview}. */
  public Outcome confirm(
      Buyer buyer,
      String subscriptionId,
      Purchase wanted,
      Instant at,
      String attempt,
      String seen) {
    synchronized (locks.get(subscriptionId)) {
      var current =
          accounts
              .read(buyer)
              .plan()
              .filter(plan -> plan.subscription().id().equals(subscriptionId))
              .orElse(null);
      if (current != null && current.equalsPurchase(wanted)) {
        return Outcome.MADE;
      }
      if (current == null || !current.subscription().isSettled() || !isRecent(at)) {
        return Outcome.STALE;
      }
      var change = change(current, wanted, at);
      if (!isInPeriod(change) || !fingerprint(change, gateway.preview(change)).equals(seen)) {
        return Outcome.STALE;
      }
      return make(buyer, current, change, wanted, Digests.name("change_", seen, attempt));
    }
  }

  /** Throws only if the gateway refuses, and nothing was done. */
  private Outcome make(
      Buyer buyer, CurrentPlan current, Change change, Purchase wanted, String key) {
    try {
      if (!gateway.make(change, key)) {
        return Outcome.DECLINED;
      }
    } catch (GatewayException e) {
      if (e.isRefusal()) {
        throw e;
      }
      log.warn("A change to {} got no answer: {}", current.subscription().id(), e.getMessage());
      return Outcome.UNKNOWN;
    }
    try {
      current.orderId().ifPresent(reconciler::reconcile);
      // For a repeated key the gateway replays its old answer, even if a later change has undone
      // that one. So the subscription is read again.
      var isMade =
          accounts.read(buyer).plan().filter(plan -> plan.equalsPurchase(wanted)).isPresent();
      return isMade ? Outcome.MADE : Outcome.STALE;
    } catch (GatewayException | StorageException e) {
      log.warn(
          "A change to {} was made, and its webhook will record it: {}",
          current.subscription().id(),
          e.getMessage());
      return Outcome.MADE;
    }
  }

  private boolean isRecent(Instant at) {
    var now = clock.instant();
    return at.isAfter(now.minus(PREVIEW_HOLDS)) && at.isBefore(now.plus(CLOCK_SKEW));
  }

  /**
   * Whether the change is dated within the current period. The gateway refuses to prorate from
   * before a renewal.
   */
  private static boolean isInPeriod(Change change) {
    return !change.at().isBefore(change.subscription().periodStart());
  }

  private static Change change(CurrentPlan current, Purchase wanted, Instant at) {
    return new Change(current.subscription(), current.changesTo(wanted), at);
  }

  private static String fingerprint(Change change, Proration proration) {
    return Digests.name(
        "",
        change.subscription().state(),
        change.items().toString(),
        Long.toString(change.at().getEpochSecond()),
        proration.toString());
  }
}
