package dev.pricefront.orders.checkout;

import static java.util.Comparator.comparing;

import dev.pricefront.catalog.Terms;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.Storefront;
import dev.pricefront.orders.spi.BillingGateway;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.orders.spi.PaymentRequest;
import dev.pricefront.plumbing.Alerts;
import dev.pricefront.plumbing.Backoff;
import dev.pricefront.site.Interval;
import java.time.Clock;
import java.time.Instant;
import java.util.Currency;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/**
 * Keeps an alert up while checkouts fail. An offer that failed at Stripe is tried again in the
 * background, so its alert ends without a buyer, and a sale of another plan does not hide it.
 */
public final class CheckoutMonitor {
  private final BillingGateway billing;
  private final Storefront storefront;
  private final Alerts alerts;
  private final Clock clock;
  private final Backoff rehearsals;
  private final Map<OfferKey, Failure> failing = new ConcurrentHashMap<>();
  private final Map<Currency, LongAdder> opened = new ConcurrentHashMap<>();
  private final LongAdder failed = new LongAdder();
  private volatile Instant lastOpenedAt = Instant.EPOCH;

  private record OfferKey(String plan, Interval interval, Terms terms) {
    static OfferKey of(Order order) {
      var shown = order.shown();
      return new OfferKey(
          shown.plan(), shown.interval(), new Terms(shown.total().currency(), shown.discount()));
    }

    @Override
    public String toString() {
      return plan
          + " / "
          + interval
          + " in "
          + terms.currency()
          + (terms.discount() == 0 ? "" : " at " + terms.discount() + "% off");
    }
  }

  private record Failure(boolean refused, Instant at) {}

  public CheckoutMonitor(
      BillingGateway billing, Storefront storefront, Alerts alerts, Clock clock) {
    this.billing = billing;
    this.storefront = storefront;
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
      failing.put(OfferKey.of(order), new Failure(true, clock.instant()));
    } else {
      fail(OfferKey.of(order), e);
    }
  }

  /** Tries the failing offers, the longest untried first, until one of them fails again. */
  public void rehearseFailures() {
    if (failing.isEmpty() || !rehearsals.tryNow()) {
      return;
    }
    for (var key :
        failing.entrySet().stream()
            .sorted(comparing(entry -> entry.getValue().at()))
            .map(Map.Entry::getKey)
            .toList()) {
      try {
        var catalog = storefront.catalog().get();
        catalog
            .pricing()
            .plan(key.plan())
            .flatMap(plan -> catalog.offer(plan, key.interval(), key.terms()))
            .map(
                offer ->
                    PaymentRequest.rehearsal(
                        offer, storefront.products().get(), storefront.url(), clock.instant()))
            .ifPresent(billing::rehearse);
        clear(key);
      } catch (GatewayException e) {
        fail(key, e);
        return;
      }
    }
    rehearsals.reset();
  }

  private void fail(OfferKey offer, GatewayException e) {
    failing.put(offer, new Failure(e.isRefusal(), clock.instant()));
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
