package dev.pricefront.gateway.stripe;

import com.stripe.param.checkout.SessionCreateParams;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.Purchase;
import dev.pricefront.site.Pricing;
import java.util.Map;

/** The parameters of a Checkout Session that charges what the page showed. */
final class SessionRequest {
  static final String ORDER = "pricefront_order";

  private SessionRequest() {}

  static SessionCreateParams of(Purchase purchase) {
    var offer = purchase.offer();
    var order = purchase.order();
    var pricing = purchase.offering().pricing();
    var metadata = Map.of(ORDER, order.id(), "pricefront_plan", offer.plan().id());
    var params =
        SessionCreateParams.builder()
            .addLineItem(
                SessionCreateParams.LineItem.builder()
                    .setPrice(offer.priceId())
                    .setQuantity((long) order.shown().quantity())
                    .build())
            // Left alone, Stripe picks a currency by IP address and may convert the amount.
            .setCurrency(StripeUnits.code(order.total().currency()))
            .setAdaptivePricing(
                SessionCreateParams.AdaptivePricing.builder().setEnabled(false).build())
            // Always stated, because an account's default could turn it on.
            .setAutomaticTax(
                SessionCreateParams.AutomaticTax.builder()
                    .setEnabled(pricing.tax().automatic())
                    .build())
            .setLocale(StripeLocales.nearest(order.shown().language()))
            .setSuccessUrl(purchase.site() + "/welcome?session_id={CHECKOUT_SESSION_ID}")
            .setCancelUrl(purchase.cancelUrl())
            .putAllMetadata(metadata);

    identify(order.buyer(), pricing, params);

    // Stripe refuses these two together, even when the second is false.
    if (offer.coupon().isPresent()) {
      params.addDiscount(
          SessionCreateParams.Discount.builder().setCoupon(offer.coupon().get().id()).build());
    } else if (pricing.promotionCodes()) {
      params.setAllowPromotionCodes(true);
    }

    if (offer.interval().recurs()) {
      var subscription = SessionCreateParams.SubscriptionData.builder().putAllMetadata(metadata);
      if (offer.trialDays() > 0) {
        subscription.setTrialPeriodDays((long) offer.trialDays());
      }
      params
          .setMode(SessionCreateParams.Mode.SUBSCRIPTION)
          .setSubscriptionData(subscription.build());
    } else {
      params
          .setMode(SessionCreateParams.Mode.PAYMENT)
          .setPaymentIntentData(
              SessionCreateParams.PaymentIntentData.builder().putAllMetadata(metadata).build());
    }
    return params.build();
  }

  private static void identify(Buyer buyer, Pricing pricing, SessionCreateParams.Builder params) {
    if (!buyer.ref().isEmpty()) {
      params.setClientReferenceId(buyer.ref());
    }
    if (buyer.customer().isEmpty()) {
      params.setCustomerEmail(buyer.email().isEmpty() ? null : buyer.email());
      return;
    }
    params.setCustomer(buyer.customer());
    // Stripe Tax fails for a Customer with no address, unless Checkout may save one.
    if (pricing.tax().automatic()) {
      params.setCustomerUpdate(
          SessionCreateParams.CustomerUpdate.builder()
              .setAddress(SessionCreateParams.CustomerUpdate.Address.AUTO)
              .build());
    }
  }
}
