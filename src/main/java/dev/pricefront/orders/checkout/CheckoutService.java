package dev.pricefront.orders.checkout;

import dev.pricefront.catalog.ProductDefinitions;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.CheckoutForm;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.Quote;
import dev.pricefront.orders.spi.BillingGateway;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.orders.spi.PaymentRequest;
import dev.pricefront.orders.store.OrderStore;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.site.Pricing;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;

/** Stores an order, then opens the gateway's payment page for it. */
public final class CheckoutService {
  private static final Duration FIRST_POLL = Duration.ofMinutes(1);

  private final OrderStore orders;
  private final Gateways gateways;
  private final BillingGateway billing;
  private final CustomerGuard guard;
  private final CheckoutMonitor monitor;
  private final URI site;
  private final Clock clock;

  /** The purchase conflicts with a subscription that the customer already has. */
  public static final class Conflict extends OperatorException {
    Conflict(String message) {
      super(message);
    }
  }

  public CheckoutService(
      OrderStore orders,
      Gateways gateways,
      BillingGateway billing,
      CustomerGuard guard,
      CheckoutMonitor monitor,
      URI site,
      Clock clock) {
    this.orders = orders;
    this.gateways = gateways;
    this.billing = billing;
    this.guard = guard;
    this.monitor = monitor;
    this.site = site;
    this.clock = clock;
  }

  /**
   * Throws {@link GatewayException} or {@link StorageException}; then the buyer was sent nowhere.
   */
  public OpenedCheckout open(
      Order.Shown shown,
      Optional<Quote> quote,
      CheckoutForm.Accepted cart,
      Buyer buyer,
      ProductDefinitions products) {
    return open(shown, quote, cart, buyer, Order.Returns.USUAL, products);
  }

  private OpenedCheckout open(
      Order.Shown shown,
      Optional<Quote> quote,
      CheckoutForm.Accepted cart,
      Buyer buyer,
      Order.Returns returns,
      ProductDefinitions products) {
    var gateway = gateways.get(quote.map(Quote::gateway).orElse(Gateways.STRIPE));
    var order =
        Order.open(
                gateway.name(),
                gateways.isLive(gateway.name()),
                shown,
                quote,
                buyer,
                clock.instant())
            .returningTo(returns);
    orders.add(order, order.createdAt().plus(FIRST_POLL));
    try {
      var opened = gateway.open(new PaymentRequest(order, cart, products, site));
      orders.opened(order.id(), opened.reference());
      monitor.succeeded(order);
      return new OpenedCheckout(order, opened.url());
    } catch (GatewayException e) {
      orders.failIfNeverOpened(order.id());
      if (e.isRefusal() && !buyer.customer().isEmpty() && shown.interval().recurs()) {
        explainCurrencyLock(order);
      }
      monitor.failed(order, e);
      throw e;
    }
  }

  /** For a buyer whom the seller's backend vouches for. It may also throw {@link Conflict}. */
  public OpenedCheckout openForKnown(
      Order.Shown shown,
      CheckoutForm.Accepted cart,
      Buyer buyer,
      Order.Returns returns,
      ProductDefinitions products) {
    if (!shown.interval().recurs()) {
      return open(shown, Optional.empty(), cart, buyer, returns, products);
    }
    var guards = products.pricing().guards();
    var opened =
        open(guard.admit(shown, buyer, guards), Optional.empty(), cart, buyer, returns, products);
    guard.keepOnlyNewest(opened.order(), guards);
    return opened;
  }

  /**
   * Opens a subscription from a signed page. The guards against a second subscription and a second
   * trial both apply, whatever {@code pricing.yml} says. Throws {@link Conflict} if the page
   * promised a trial that the buyer can no longer have.
   */
  public OpenedCheckout openForSignedIn(
      Order.Shown shown,
      CheckoutForm.Accepted cart,
      Buyer buyer,
      Order.Returns returns,
      ProductDefinitions products) {
    var both = new Pricing.Guards(true, true);
    if (!guard.admit(shown, buyer, both).equals(shown)) {
      throw new Conflict("This customer has had a trial.");
    }
    var opened = open(shown, Optional.empty(), cart, buyer, returns, products);
    guard.keepOnlyNewest(opened.order(), both);
    return opened;
  }

  private void explainCurrencyLock(Order order) {
    var billed = billing.currencyOf(order.buyer().customer());
    if (billed.isPresent() && !billed.get().equals(order.total().currency())) {
      throw new Conflict(
          "This customer is billed in "
              + billed.get()
              + ", and cannot subscribe in another currency. Ask again with "
              + billed.get()
              + ".");
    }
  }
}
