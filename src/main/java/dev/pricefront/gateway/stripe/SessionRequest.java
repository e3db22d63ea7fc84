package dev.pricefront.gateway.stripe;

import com.stripe.param.checkout.SessionCreateParams;
import dev.pricefront.orders.Purchase;
import java.util.Map;

/** The parameters of a Checkout Session that charges what the page showed. */
final class SessionRequest {
  static final String ORDER = "pricefront_order";
  static final String PLAN = "pricefront_plan";
  static final String LANGUAGE = "pricefront_language";
  static final String TRIAL = "pricefront_trial_days";

  private SessionRequest() {}

  static SessionCreateParams of(Purchase purchase) {
    var offer = purchase.offer();
    var metadata =
        Map.of(
            ORDER, purchase.id(),
            PLAN, offer.plan().id(),
            LANGUAGE, purchase.language().toLanguageTag(),
            TRIAL, Integer.toString(offer.trialDays()));
    var params =
        SessionCreateParams.builder()
            .addLineItem(
                SessionCreateParams.LineItem.builder()
                    .setPrice(offer.priceId())
                    .setQuantity((long) purchase.quantity())
                    .build())
            // Left alone, Stripe picks a currency by IP address and may convert the amount.
            .setCurrency(StripeUnits.code(purchase.total().currency()))
            .setAdaptivePricing(
                SessionCreateParams.AdaptivePricing.builder().setEnabled(false).build())
            // Always stated, because an account's default could turn it on.
            .setAutomaticTax(
                SessionCreateParams.AutomaticTax.builder()
                    .setEnabled(purchase.pricing().tax().automatic())
                    .build())
            .setLocale(StripeLocales.nearest(purchase.language()))
            .setSuccessUrl(purchase.site() + "/welcome?session_id={CHECKOUT_SESSION_ID}")
            .setCancelUrl(purchase.cancelUrl())
            .putAllMetadata(metadata);

    // Stripe refuses these two together, even when the second is false.
    if (offer.coupon().isPresent()) {
      params.addDiscount(
          SessionCreateParams.Discount.builder().setCoupon(offer.coupon().get().id()).build());
    } else if (purchase.pricing().promotionCodes()) {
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
}
