package dev.pricefront.gateway.stripe;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.stripe.net.RequestOptions;
import com.stripe.param.RefundCreateParams;
import com.stripe.param.SubscriptionListParams;
import com.stripe.param.SubscriptionUpdateParams;
import com.stripe.param.billingportal.SessionCreateParams;
import dev.pricefront.gateway.stripe.client.Permission;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.gateway.stripe.client.StripeUnits;
import dev.pricefront.gateway.stripe.prices.StripeRules;
import dev.pricefront.money.Currencies;
import dev.pricefront.money.Money;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.Payment;
import dev.pricefront.orders.SubscriptionReport;
import dev.pricefront.orders.spi.BillingGateway;
import dev.pricefront.orders.spi.Gateway;
import dev.pricefront.orders.spi.GatewayEvent;
import dev.pricefront.orders.spi.GatewayException;
import dev.pricefront.orders.spi.GatewayReport;
import dev.pricefront.orders.spi.Gateways;
import dev.pricefront.orders.spi.PaymentRequest;
import dev.pricefront.orders.spi.SelfService;
import dev.pricefront.plumbing.Backoff;
import dev.pricefront.plumbing.Json;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.Collections;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Stripe Checkout, and what follows from it. */
public final class StripeGateway implements Gateway, BillingGateway {
  private final StripeAccount stripe;
  private final StripeEvents events;
  private final Clock clock;
  private final StripeSessions sessions;
  private final Backoff permissionChecks;

  /** There are several webhook secrets during a rotation. */
  public StripeGateway(StripeAccount stripe, List<String> webhookSecrets, Clock clock) {
    this.stripe = stripe;
    this.events = new StripeEvents(stripe, webhookSecrets, clock);
    this.clock = clock;
    this.sessions = new StripeSessions(stripe);
    this.permissionChecks = new Backoff(clock);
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
  public PaymentPage open(PaymentRequest paymentRequest) {
    return sessions.open(paymentRequest);
  }

  @Override
  public void rehearse(PaymentRequest paymentRequest) {
    sessions.rehearse(paymentRequest);
  }

  @Override
  public Optional<Boolean> isLive() {
    return Optional.of(stripe.isLive());
  }

  /** Tests the permissions that were refused, so that their alerts end once they are granted. */
  public void recheckPermissions() {
    var denied = stripe.denied();
    if (denied.isEmpty()) {
      permissionChecks.reset();
    } else if (permissionChecks.tryNow()) {
      denied.forEach(stripe::has);
    }
  }

  @Override
  public GatewayReport inspect(Inquiry inquiry) {
    return new StripeOrderReader(stripe, inquiry, clock.instant()).report();
  }

  @Override
  public GatewayReport.ReportedReversal refund(
      Order order, Payment payment, Money amount, String id) {
    var params =
        RefundCreateParams.builder()
            .setPaymentIntent(payment.handle())
            .setAmount(StripeUnits.of(amount))
            .putMetadata(ReversalMapper.REFUND, id)
            .build();
    var once = RequestOptions.builder().setIdempotencyKey(id).build();
    var made =
        ReversalMapper.of(
            stripe.call(Permission.WRITE_REFUNDS, api -> api.refunds().create(params, once)));
    return GatewayReport.ReportedReversal.refund(made.id(), id, made.amount(), made.state());
  }

  @Override
  public void restoreCoupon(Order order, String subscriptionId) {
    var coupon = order.shown().coupon().orElseThrow().id();
    var params =
        SubscriptionUpdateParams.builder()
            .addDiscount(SubscriptionUpdateParams.Discount.builder().setCoupon(coupon).build())
            .build();
    stripe.call(
        Permission.WRITE_SUBSCRIPTIONS, api -> api.subscriptions().update(subscriptionId, params));
  }

  @Override
  public boolean refundsOnlyOnce() {
    return true;
  }

  @Override
  public Optional<GatewayEvent> verify(Function<String, Optional<String>> headers, byte[] body) {
    return events.verify(headers.apply("Stripe-Signature").orElse(""), body);
  }

  @Override
  public Optional<GatewayEvent> claimed(byte[] body) {
    return StripeEvents.read(body);
  }

  @Override
  public List<GatewayEvent> genuineAmong(List<GatewayEvent> claimed) {
    return events.genuineAmong(claimed);
  }

  @Override
  public GatewayEvent.Target targetOf(GatewayEvent event) {
    return events.targetOf(event);
  }

  @Override
  public boolean listsEvents() {
    return true;
  }

  @Override
  public List<GatewayEvent> eventsSince(Instant since) {
    return events.since(since);
  }

  /** A key that may not read Customers must still sell. Its alert says what is missing. */
  @Override
  public Optional<Currency> currencyOf(String customer) {
    try {
      return stripe
          .find(Permission.READ_CUSTOMERS, api -> api.customers().retrieve(customer))
          .map(found -> found.getCurrency())
          .flatMap(Currencies::find);
    } catch (GatewayException e) {
      if (e.isForbidden()) {
        return Optional.empty();
      }
      throw e;
    }
  }

  @Override
  public boolean canReadSubscriptions() {
    return !stripe.isKeyRefused()
        && Collections.disjoint(
            stripe.denied(),
            Set.of(
                Permission.READ_SESSIONS, Permission.READ_SUBSCRIPTIONS, Permission.READ_INVOICES));
  }

  @Override
  public boolean isOfOtherMode(byte[] body) {
    return Json.parse(new String(body, UTF_8))
        .map(event -> event.path("livemode").asBoolean(stripe.isLive()) != stripe.isLive())
        .orElse(false);
  }

  @Override
  public void expire(Order order) {
    sessions.expire(order.reference().orElseThrow());
  }

  @Override
  public List<SubscriptionReport> subscriptions(Optional<String> after) {
    return list(SubscriptionListParams.builder().setStartingAfter(after.orElse(null)));
  }

  @Override
  public List<SubscriptionReport> subscriptionsOf(String customer) {
    return list(SubscriptionListParams.builder().setCustomer(customer));
  }

  @Override
  public URI portal(String customer, String returnUrl, Locale language) {
    var params =
        SessionCreateParams.builder()
            .setCustomer(customer)
            .setReturnUrl(returnUrl)
            .putExtraParam("locale", StripeLocales.nearest(language).getValue())
            .build();
    return URI.create(
        stripe
            .call(Permission.WRITE_PORTAL, api -> api.billingPortal().sessions().create(params))
            .getUrl());
  }

  @Override
  public SelfService selfService() {
    return new StripeSelfService(stripe);
  }

  private List<SubscriptionReport> list(SubscriptionListParams.Builder filter) {
    var params = filter.setStatus(SubscriptionListParams.Status.ALL).setLimit(100L).build();
    return stripe
        .call(Permission.READ_SUBSCRIPTIONS, api -> api.subscriptions().list(params))
        .getData()
        .stream()
        .map(SubscriptionMapper::report)
        .toList();
  }
}
