package dev.pricefront.gateway.stripe;

import static java.util.Objects.requireNonNullElse;

import com.stripe.model.checkout.Session;
import com.stripe.net.RequestOptions;
import com.stripe.param.RefundCreateParams;
import com.stripe.param.billingportal.SessionCreateParams;
import dev.pricefront.money.Currencies;
import dev.pricefront.money.Money;
import dev.pricefront.orders.Billing;
import dev.pricefront.orders.Gateway;
import dev.pricefront.orders.GatewayException;
import dev.pricefront.orders.Gateways;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.Payment;
import dev.pricefront.orders.Purchase;
import dev.pricefront.orders.Signal;
import dev.pricefront.orders.Standing;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Stripe Checkout, and what follows from it. */
public final class StripeGateway implements Gateway, Billing {
  private final StripeAccount stripe;
  private final StripeSignals signals;
  private final Clock clock;
  private final Map<String, String> products = new ConcurrentHashMap<>();

  /** There are several webhook secrets during a rotation. */
  public StripeGateway(StripeAccount stripe, List<String> webhookSecrets, Clock clock) {
    this.stripe = stripe;
    this.signals = new StripeSignals(stripe, webhookSecrets, clock);
    this.clock = clock;
  }

  @Override
  public String name() {
    return Gateways.STRIPE;
  }

  @Override
  public String title() {
    return "Stripe";
  }

  @Override
  public boolean takes(Currency currency) {
    return StripeRules.canCharge(currency);
  }

  @Override
  public Money step(Currency currency) {
    return StripeUnits.step(currency);
  }

  @Override
  public Opened open(Purchase purchase) {
    var order = purchase.order();
    var params =
        SessionRequest.of(purchase, order.quote().map(quote -> productOf(order.shown().priceId())));
    var session = stripe.call(api -> api.checkout().sessions().create(params, once(order.id())));
    if (!charges(session, order.shown())) {
      throw GatewayException.refused(
          "Stripe would not charge the "
              + order.total()
              + " that the page showed, so the buyer was not sent to "
              + session.getId()
              + ".");
    }
    return new Opened(session.getId(), URI.create(session.getUrl()));
  }

  @Override
  public Standing inspect(Inquiry inquiry) {
    return new StripeInquiry(stripe, inquiry, clock.instant()).standing();
  }

  @Override
  public Standing.Return refund(Order order, Payment payment, Money amount, String id) {

    var params =
        RefundCreateParams.builder()
            .setPaymentIntent(payment.handle())
            .setAmount(StripeUnits.of(amount))
            .putMetadata(StripeInquiry.REFUND, id)
            .build();
    var made = StripeInquiry.returned(stripe.call(api -> api.refunds().create(params, once(id))));
    return Standing.Return.refund(made.id(), id, made.amount(), made.state());
  }

  @Override
  public boolean refundsOnlyOnce() {
    return true;
  }

  @Override
  public Optional<Signal> verify(Function<String, Optional<String>> headers, byte[] body) {
    return signals.verify(headers.apply("Stripe-Signature").orElse(""), body);
  }

  @Override
  public Signal.Trace trace(Signal signal) {
    return signals.trace(signal);
  }

  @Override
  public boolean listsSignals() {
    return true;
  }

  @Override
  public List<Signal> signalsSince(Instant since) {
    return signals.since(since);
  }

  @Override
  public Optional<Currency> currencyOf(String customer) {
    return stripe
        .find(api -> api.customers().retrieve(customer))
        .map(found -> found.getCurrency())
        .flatMap(Currencies::find);
  }

  @Override
  public void expire(Order order) {
    stripe.call(api -> api.checkout().sessions().expire(order.reference().orElseThrow()));
  }

  @Override
  public URI portal(String customer, String returnUrl, Locale language) {
    var params =
        SessionCreateParams.builder()
            .setCustomer(customer)
            .setReturnUrl(returnUrl)
            .putExtraParam("locale", StripeLocales.nearest(language).getValue())
            .build();
    return URI.create(stripe.call(api -> api.billingPortal().sessions().create(params)).getUrl());
  }

  /** A Price never changes its Product, so each is asked about once. */
  private String productOf(String priceId) {
    var product = requireNonNullElse(products.get(priceId), "");
    if (product.isEmpty()) {
      product = stripe.call(api -> api.prices().retrieve(priceId)).getProduct();
      products.put(priceId, product);
    }
    return product;
  }

  private static RequestOptions once(String key) {
    return RequestOptions.builder().setIdempotencyKey(key).build();
  }

  /** An amount cannot change under its Price id, but a discount rests on how Stripe rounds. */
  private static boolean charges(Session session, Order.Shown shown) {
    if (!StripeUnits.code(shown.total().currency()).equals(session.getCurrency())) {
      return false;
    }
    if (shown.discount() == 0 || shown.trialDays() > 0) {
      return true;
    }
    var due = session.getAmountSubtotal() - session.getTotalDetails().getAmountDiscount();
    return StripeUnits.money(due, session.getCurrency()).equals(shown.total());
  }
}
