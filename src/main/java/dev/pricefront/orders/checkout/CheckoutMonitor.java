package dev.pricefront.orders.checkout;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.pricefront.catalog.Purchase;
import dev.pricefront.catalog.Terms;
import dev.pricefront.orders.LiveSite;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.OrderLine;
import dev.pricefront.orders.spi.BillingGateway;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.orders.spi.PaymentRequest;
import dev.pricefront.plumbing.Alerts;
import dev.pricefront.plumbing.Backoff;
import dev.pricefront.site.Interval;
import dev.pricefront.site.PriceSlot;
import java.time.Clock;
import java.time.Instant;
import java.util.Currency;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/**
 * Keeps an alert up while checkouts fail. An offer that failed at Stripe is tried again in the
 * background, so its alert ends without a buyer, and a sale of another plan does not hide it.
 */
public final class CheckoutMonitor {
  private final BillingGateway billing;
  private final LiveSite liveSite;
  private final Alerts alerts;
  private final Clock clock;
  private final Backoff rehearsals;
  private final Map<OfferKey, Failure> failing = new ConcurrentHashMap<>();
  private final Map<Currency, LongAdder> opened = new ConcurrentHashMap<>();
  private final LongAdder failed = new LongAdder();
  private volatile Instant lastOpenedAt = Instant.EPOCH;

  /** Leaves out counts and which add-ons were chosen, so that there are few of these. */
  private record OfferKey(
      String plan, String step, Interval interval, Terms terms, boolean hasAddons) {
    static OfferKey of(Order order) {
      var shown = order.shown();
      var sales =
          shown.coupon().map(Order.Coupon::sale).filter(id -> !id.isEmpty()).stream()
              .collect(toSet());
      return new OfferKey(
          shown.plan(),
          OrderLine.stepOf(shown.lines(), shown.priceId()),
          shown.interval(),
          new Terms(shown.total().currency(), sales.isEmpty() ? shown.discount() : 0, sales),
          !addonCounts(shown).isEmpty());
    }

    @Override
    public String toString() {
      return (plan + " " + step).strip()
          + " / "
          + interval
          + " in "
          + terms.currency()
          + (terms.discount() == 0 ? "" : " at " + terms.discount() + "% off")
          + terms.sales().stream().map(sale -> " in the sale " + sale).collect(joining())
          + (hasAddons ? " with add-ons" : "");
    }
  }

  /** {@code wanted}: what was last asked for, which a rehearsal asks for again. */
  private record Failure(boolean refused, Instant at, Order.Shown wanted) {}

  public CheckoutMonitor(BillingGateway billing, LiveSite liveSite, Alerts alerts, Clock clock) {
    this.billing = billing;
    this.liveSite = liveSite;
    this.alerts = alerts;
    this.clock = clock;
    this.rehearsals = new Backoff(clock);
  }

  /** Checkouts opened since the start. */
  public Map<Currency, LongAdder> opened() {
    return opened;
  }

  /** Checkouts that a gateway refused or did not answer, since the start. */
  public LongAdder failed() {
    return failed;
  }

  /** Whether a checkout was opened in the last few seconds, so that more are likely to follow. */
  public boolean isSelling() {
    return lastOpenedAt.plusSeconds(5).isAfter(clock.instant());
  }

  void succeeded(Order order) {
    lastOpenedAt = clock.instant();
    opened.computeIfAbsent(order.total().currency(), currency -> new LongAdder()).increment();
    if (order.quote().isPresent()) {
      alerts.clear(Alerts.Kind.CHECKOUT, order.gateway());
      return;
    }
    clear(OfferKey.of(order));
    // A success shows that Stripe is reachable. Offers that it refused may still be failing.
    failing.forEach(
        (offer, failure) -> {
          if (!failure.refused()) {
            clear(offer);
          }
        });
    rehearsals.reset();
  }

  void failed(Order order, GatewayException e) {
    failed.increment();
    if (order.quote().isPresent()) {
      // A refused e-mail address is the buyer's mistake, and must not let anyone raise an alert.
      if (!e.isRefusal() || !e.getMessage().matches("(?is).*e-?mail.*")) {
        raise(order.gateway(), order.gateway(), e);
      }
    } else if (e.isRefusal() && !order.buyer().customer().isEmpty()) {
      // The cause may be this one Customer, so no alert is raised unless a rehearsal fails too.
      failing.put(OfferKey.of(order), new Failure(true, clock.instant(), order.shown()));
    } else {
      fail(OfferKey.of(order), order.shown(), e);
    }
  }

  /** Tries the failing offers, the longest untried first, until one of them fails again. */
  public void rehearseFailures() {
    if (failing.isEmpty() || !rehearsals.tryNow()) {
      return;
    }
    for (var entry :
        failing.entrySet().stream().sorted(comparing(one -> one.getValue().at())).toList()) {
      var key = entry.getKey();
      var wanted = entry.getValue().wanted();
      try {
        purchase(key, wanted)
            .map(
                purchase ->
                    PaymentRequest.rehearsal(
                        purchase, liveSite.products().get(), liveSite.url(), clock.instant()))
            .ifPresent(billing::rehearse);
        clear(key);
      } catch (GatewayException e) {
        fail(key, wanted, e);
        return;
      }
    }
    rehearsals.reset();
  }

  /** Empty if it is no longer sold. */
  private Optional<Purchase> purchase(OfferKey key, Order.Shown wanted) {
    var catalog = liveSite.catalog().get();
    return catalog
        .pricing()
        .plan(key.plan())
        .flatMap(
            plan ->
                plan.step(key.step())
                    .flatMap(step -> catalog.offer(plan, step, key.interval(), key.terms())))
        .map(
            offer ->
                offer.purchase(
                    offer.plan().quantities().clamp(wanted.quantity()), addonCounts(wanted)));
  }

  private static Map<String, Integer> addonCounts(Order.Shown shown) {
    return shown.lines().stream()
        .filter(line -> line.kind().equals(Optional.of(PriceSlot.Kind.ADDON)))
        .collect(toMap(OrderLine::id, OrderLine::quantity));
  }

  private void fail(OfferKey offer, Order.Shown wanted, GatewayException e) {
    failing.put(offer, new Failure(e.isRefusal(), clock.instant(), wanted));
    raise(Gateways.STRIPE, offer.toString(), e);
  }

  private void raise(String gateway, String subject, GatewayException e) {
    var summary =
        e.isRefusal()
            ? "Checkouts are refused by "
                + gateway
                + ". The admin and the log give its reason, and \"doctor\" tries every offer."
            : "Checkouts fail, as " + gateway + " does not answer.";
    alerts.raise(Alerts.Kind.CHECKOUT, subject, summary, subject + ": " + e.getMessage());
  }

  private void clear(OfferKey offer) {
    if (failing.remove(offer) != null) {
      alerts.clear(Alerts.Kind.CHECKOUT, offer.toString());
    }
  }
}
