package dev.pricefront.gateway.stripe;

import static java.util.Objects.requireNonNullElse;

import com.stripe.model.checkout.Session;
import com.stripe.net.RequestOptions;
import com.stripe.param.checkout.SessionCreateParams;
import dev.pricefront.gateway.stripe.client.Permission;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.gateway.stripe.client.StripeUnits;
import dev.pricefront.gateway.stripe.prices.StripeCoupons;
import dev.pricefront.money.Money;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.spi.PaymentRequest;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens Checkout Sessions, and sees to it that they ask for what the page showed. */
final class StripeSessions {
  private static final Logger log = LoggerFactory.getLogger(StripeSessions.class);

  private final StripeAccount stripe;
  private final Map<String, String> products = new ConcurrentHashMap<>();

  StripeSessions(StripeAccount stripe) {
    this.stripe = stripe;
  }

  Gateway.PaymentPage open(PaymentRequest paymentRequest) {
    var session = create(paymentRequest);
    var shown = paymentRequest.order().shown();
    // A plain Price's amount cannot change, so only its currency is checked. A discount, tiers or
    // several lines depend on Stripe's arithmetic, so the amount is checked too.
    var reckoned =
        shown.isDiscounted()
            || shown.lines().size() > 1
            || paymentRequest.offer().price().tariff().isTiered();
    var sameCurrency = StripeUnits.code(shown.total().currency()).equals(session.getCurrency());
    if (!sameCurrency || (reckoned && wrongAmount(session, shown).isPresent())) {
      throw GatewayException.refused(
          "Stripe would not charge the "
              + shown.total()
              + " that the page showed, so the buyer was not sent to "
              + session.getId()
              + ".");
    }
    return new Gateway.PaymentPage(session.getId(), URI.create(session.getUrl()));
  }

  /** Opens a Session, checks its whole total, and expires it. */
  void rehearse(PaymentRequest paymentRequest) {
    var session = create(paymentRequest);
    expire(session.getId());
    var shown = paymentRequest.order().shown();
    var total = StripeUnits.money(session.getAmountTotal(), session.getCurrency());

    var wrong =
        paymentRequest.products().pricing().tax().automatic() || total.equals(shown.dueToday())
            ? wrongAmount(session, shown)
            : Optional.of(total);
    if (wrong.isPresent()) {
      throw GatewayException.refused(
          "The page shows " + shown.total() + ", but Stripe asks for " + wrong.get() + ".");
    }
  }

  void expire(String sessionId) {
    stripe.call(Permission.WRITE_SESSIONS, api -> api.checkout().sessions().expire(sessionId));
  }

  /**
   * What the Session asks before tax and promotion codes, if that is not what was shown. With a
   * trial it asks only for the lines that are paid once, or for nothing if Stripe bills those
   * later.
   */
  static Optional<Money> wrongAmount(Session session, Order.Shown shown) {
    var totals = Optional.ofNullable(session.getTotalDetails());
    long discount =
        totals.filter(t -> shown.isDiscounted()).map(t -> t.getAmountDiscount()).orElse(0L);
    long tax = totals.map(t -> t.getAmountTax()).orElse(0L);
    var subtotal =
        requireNonNullElse(session.getAmountSubtotal(), session.getAmountTotal()) - discount;
    var basis = StripeUnits.money(subtotal, session.getCurrency());
    var withTax = StripeUnits.money(subtotal + tax, session.getCurrency());
    var right =
        shown.trialDays() > 0
            ? List.of(shown.total(), shown.dueToday(), Money.zero(shown.total().currency()))
            : List.of(shown.total());
    var fine = right.contains(basis) || right.contains(withTax);
    return fine ? Optional.empty() : Optional.of(basis);
  }

  /** Asks again without each dispensable parameter that Stripe refuses. */
  private Session create(PaymentRequest paymentRequest) {
    var order = paymentRequest.order();
    var product = order.quote().map(quote -> productOf(order.shown().priceId()));
    var purchase = paymentRequest.cart().purchase();
    purchase
        .coupon()
        .filter(coupon -> !purchase.offer().coupons().contains(coupon))
        .ifPresent(
            coupon -> new StripeCoupons(stripe).createIfMissing(coupon, paymentRequest.products()));
    var without = new TreeSet<String>();
    while (true) {
      var params = SessionRequest.of(paymentRequest, product, without);
      var once =
          RequestOptions.builder().setIdempotencyKey(order.id() + String.join("", without)).build();
      try {
        return stripe.call(
            Permission.WRITE_SESSIONS, api -> api.checkout().sessions().create(params, once));
      } catch (GatewayException e) {
        var blamed = blamed(e, params).filter(without::add).orElseThrow(() -> e);
        log.warn("Order {} is tried again without {}. {}", order.id(), blamed, e.getMessage());
      }
    }
  }

  /**
   * The optional parameter that Stripe refused. If it names none, the e-mail address is the
   * likeliest.
   */
  private static Optional<String> blamed(GatewayException e, SessionCreateParams params) {
    if (!e.isRefusal() || e.isForbidden()) {
      return Optional.empty();
    }
    return SessionRequest.DISPENSABLE.stream()
        .filter(
            name -> e.parameter().startsWith(name) || e.getMessage().contains("parameter: " + name))
        .findFirst()
        .or(() -> Optional.ofNullable(params.getCustomerEmail()).map(email -> "customer_email"));
  }

  /** A Price never changes its Product, so each is asked about once. */
  private String productOf(String priceId) {
    var product = products.get(priceId);
    if (product == null) {
      product =
          stripe.call(Permission.READ_PRICES, api -> api.prices().retrieve(priceId)).getProduct();
      products.put(priceId, product);
    }
    return product;
  }
}
