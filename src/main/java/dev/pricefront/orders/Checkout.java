package dev.pricefront.orders;

import dev.pricefront.catalog.Offer;
import dev.pricefront.catalog.Offering;
import dev.pricefront.plumbing.Fault;
import dev.pricefront.plumbing.Tokens;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.Currency;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Stores an order, then opens the gateway's payment page for it. */
public final class Checkout {
  private static final Logger log = LoggerFactory.getLogger(Checkout.class);
  private static final Duration FIRST_LOOK = Duration.ofMinutes(1);

  private final OrderStore orders;
  private final Gateways gateways;
  private final Billing billing;
  private final Recorder recorder;
  private final URI site;
  private final Clock clock;
  private final Map<Currency, LongAdder> counts = new ConcurrentHashMap<>();

  public record Opened(Order order, URI url) {}

  /** The customer's subscriptions are in another currency, and cannot be mixed with this one. */
  public static final class CurrencyLocked extends Fault {
    CurrencyLocked(Currency currency) {
      super(
          "This customer is billed in "
              + currency
              + ", and cannot subscribe in another currency. Ask again with "
              + currency
              + ".");
    }
  }

  Checkout(
      OrderStore orders,
      Gateways gateways,
      Billing billing,
      Recorder recorder,
      URI site,
      Clock clock) {
    this.orders = orders;
    this.gateways = gateways;
    this.billing = billing;
    this.recorder = recorder;
    this.site = site;
    this.clock = clock;
  }

  /**
   * Throws {@link GatewayException} or {@link StorageException}; then the buyer was sent nowhere.
   */
  public Opened open(
      Order.Shown shown, Optional<Quote> quote, Offer offer, Buyer buyer, Offering offering) {
    var order =
        new Order(
            Tokens.random("ord_"),
            quote.map(Quote::gateway).orElse(Gateways.STRIPE),
            Optional.empty(),
            Status.OPEN,
            shown,
            quote,
            buyer,
            "",
            "",
            false,
            clock.instant(),
            0);
    var lockable = !buyer.customer().isEmpty() && shown.interval().recurs();
    if (lockable) {
      expireRivals(order);
    }
    orders.add(order, order.createdAt().plus(FIRST_LOOK));
    try {
      var opened = gateways.get(order.gateway()).open(new Purchase(order, offer, offering, site));
      orders.opened(order.id(), opened.reference());
      counts.computeIfAbsent(shown.total().currency(), currency -> new LongAdder()).increment();
      return new Opened(order, opened.url());
    } catch (GatewayException e) {
      orders.failIfNeverOpened(order.id());
      var lock =
          lockable && e.isRefusal()
              ? billing.currencyOf(buyer.customer())
              : Optional.<Currency>empty();
      if (lock.filter(currency -> !currency.equals(shown.total().currency())).isPresent()) {
        throw new CurrencyLocked(lock.get());
      }
      throw e;
    }
  }

  /** Checkouts opened since the start. */
  public Map<Currency, LongAdder> counts() {
    return counts;
  }

  /** An open subscription checkout ties its customer to its currency too. */
  private void expireRivals(Order next) {
    for (var rival :
        orders.search(Map.of(OrderStore.Filter.CUSTOMER, next.buyer().customer()), 50)) {
      var inTheWay =
          rival.shown().interval().recurs()
              && !rival.total().currency().equals(next.total().currency());
      if (inTheWay && rival.status().isUndecided() && rival.reference().isPresent()) {
        try {
          billing.expire(rival);
        } catch (GatewayException e) {
          log.info("Order {} could not be expired: {}", rival.id(), e.getMessage());
        }
        recorder.settle(rival.id());
      }
    }
  }
}
