package dev.pricefront.gateway.stripe;

import com.stripe.param.checkout.SessionCreateParams;
import dev.pricefront.gateway.stripe.client.StripeUnits;
import dev.pricefront.orders.Buyer;
import dev.pricefront.orders.Order;
import dev.pricefront.orders.spi.PaymentRequest;
import dev.pricefront.site.CheckoutOptions;
import dev.pricefront.site.Interval;
import dev.pricefront.site.Pricing;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The parameters of a Checkout Session that charges what the page showed. */
final class SessionRequest {
  static final String ORDER = "pricefront_order";

  /** A little over the 30 minutes that are the least Stripe allows. */
  private static final Duration QUOTED_LIFE = Duration.ofMinutes(35);

  /** Parameters that a sale can do without, so they are left out if Stripe refuses them. */
  static final List<String> DISPENSABLE =
      List.of(
          "customer_email",
          "managed_payments",
          "client_reference_id",
          "locale",
          "cancel_url",
          "allow_promotion_codes");

  private SessionRequest() {}

  /**
   * Builds the request.
   *
   * @param product given for a quote, which is charged as an inline price on it
   * @param without which of the {@link #DISPENSABLE} parameters to leave out
   */
  static SessionCreateParams of(
      PaymentRequest paymentRequest, Optional<String> product, Set<String> without) {
    var offer = paymentRequest.offer();
    var order = paymentRequest.order();
    var pricing = paymentRequest.products().pricing();
    var metadata = metadata(order);
    var params =
        SessionCreateParams.builder()
            .addAllLineItem(
                product
                    .map(id -> List.of(quoted(paymentRequest, id)))
                    .orElseGet(() -> listed(order)))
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
            .setSuccessUrl(paymentRequest.site() + "/welcome?session_id={CHECKOUT_SESSION_ID}")
            .setCancelUrl(paymentRequest.cancelUrl())
            .putAllMetadata(metadata);

    identify(order.buyer(), pricing, params);
    collect(pricing.checkout(), offer.interval(), params);

    // A Session normally lasts a day, which is too long to guarantee a quoted rate.
    order
        .quote()
        .ifPresent(
            quote -> params.setExpiresAt(order.createdAt().plus(QUOTED_LIFE).getEpochSecond()));

    // Stripe refuses discounts together with allow_promotion_codes, even if that is false. A quote
    // needs no coupon, as its amount includes the discount.
    var coupon = order.shown().coupon();
    if (coupon.isPresent() && order.quote().isEmpty()) {
      params.addDiscount(
          SessionCreateParams.Discount.builder().setCoupon(coupon.get().id()).build());
    } else if (pricing.promotionCodes() && coupon.isEmpty()) {
      params.setAllowPromotionCodes(true);
    }

    if (offer.interval().recurs()) {
      var subscription = SessionCreateParams.SubscriptionData.builder().putAllMetadata(metadata);
      if (order.shown().trialDays() > 0) {
        subscription.setTrialPeriodDays((long) order.shown().trialDays());
        if (!offer.plan().trialCard()) {
          params.setPaymentMethodCollection(
              SessionCreateParams.PaymentMethodCollection.IF_REQUIRED);
          // Left alone, Stripe would send an invoice to someone who never agreed to pay.
          subscription.putExtraParam(
              "trial_settings", Map.of("end_behavior", Map.of("missing_payment_method", "cancel")));
        }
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
    // Some accounts have it on by default. It adds tax, converts, and refuses adaptive_pricing.
    if (!without.contains("managed_payments")) {
      params.putExtraParam("managed_payments", Map.of("enabled", false));
    }
    without.forEach(name -> leaveOut(name, params));
    return params.build();
  }

  private static void leaveOut(String name, SessionCreateParams.Builder params) {
    switch (name) {
      case "customer_email" -> params.setCustomerEmail(null);
      case "client_reference_id" -> params.setClientReferenceId(null);
      case "locale" -> params.setLocale(null);
      case "cancel_url" -> params.setCancelUrl(null);
      case "allow_promotion_codes" -> params.setAllowPromotionCodes(null);
      default -> {}
    }
  }

  /** A line for usage must have no quantity. */
  private static List<SessionCreateParams.LineItem> listed(Order order) {
    return order.shown().lines().stream()
        .map(
            line ->
                SessionCreateParams.LineItem.builder()
                    .setPrice(line.priceId())
                    .setQuantity(line.isUsage() ? null : Long.valueOf(line.quantity()))
                    .build())
        .toList();
  }

  private static void collect(
      CheckoutOptions options, Interval interval, SessionCreateParams.Builder params) {
    if (options.taxIds() != CheckoutOptions.TaxIds.OFF) {
      var required =
          options.taxIds() == CheckoutOptions.TaxIds.REQUIRED
              ? SessionCreateParams.TaxIdCollection.Required.IF_SUPPORTED
              : null;
      params.setTaxIdCollection(
          SessionCreateParams.TaxIdCollection.builder()
              .setEnabled(true)
              .setRequired(required)
              .build());
    }
    if (options.billingAddress()) {
      params.setBillingAddressCollection(SessionCreateParams.BillingAddressCollection.REQUIRED);
    }
    if (options.terms()) {
      params.setConsentCollection(
          SessionCreateParams.ConsentCollection.builder()
              .setTermsOfService(SessionCreateParams.ConsentCollection.TermsOfService.REQUIRED)
              .build());
    }
    // A subscription always has invoices, and Stripe refuses the parameter there.
    if (options.invoices() && !interval.recurs()) {
      params.setInvoiceCreation(
          SessionCreateParams.InvoiceCreation.builder().setEnabled(true).build());
    }
  }

  /** One line for the whole total, which need not divide by the seats. */
  private static SessionCreateParams.LineItem quoted(
      PaymentRequest paymentRequest, String product) {
    var total = paymentRequest.order().total();
    var price =
        SessionCreateParams.LineItem.PriceData.builder()
            .setProduct(product)
            .setCurrency(StripeUnits.code(total.currency()))
            .setUnitAmount(StripeUnits.of(total))
            .setTaxBehavior(
                SessionCreateParams.LineItem.PriceData.TaxBehavior.valueOf(
                    paymentRequest.offer().tax().name()));
    return SessionCreateParams.LineItem.builder()
        .setPriceData(price.build())
        .setQuantity(1L)
        .build();
  }

  private static Map<String, String> metadata(Order order) {
    var metadata =
        new HashMap<>(Map.of(ORDER, order.id(), "pricefront_plan", order.shown().plan()));
    order
        .quote()
        .ifPresent(
            quote -> {
              metadata.put("pricefront_quantity", Integer.toString(quote.quantity()));
              metadata.put("pricefront_base_amount", quote.base().toString());
              quote
                  .conversion()
                  .ifPresent(
                      c -> metadata.put("pricefront_rate", c.rate().value().toPlainString()));
            });
    return metadata;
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
    // For an existing Customer, Stripe Tax and tax ids fail unless Checkout may save what it asks
    // for.
    var taxIds = pricing.checkout().taxIds() != CheckoutOptions.TaxIds.OFF;
    if (pricing.tax().automatic() || taxIds || pricing.checkout().billingAddress()) {
      params.setCustomerUpdate(
          SessionCreateParams.CustomerUpdate.builder()
              .setAddress(SessionCreateParams.CustomerUpdate.Address.AUTO)
              .setName(taxIds ? SessionCreateParams.CustomerUpdate.Name.AUTO : null)
              .build());
    }
  }
}
