package dev.pricefront.gateway.stripe;

import com.stripe.model.PaymentIntent;
import dev.pricefront.gateway.stripe.client.Permission;
import dev.pricefront.gateway.stripe.client.StripeAccount;
import dev.pricefront.orders.spi.GatewayException;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads one order's details from Stripe, and remembers whether the key was forbidden any. */
final class OrderDetailReader {
  private static final Logger log = LoggerFactory.getLogger(OrderDetailReader.class);

  private final StripeAccount stripe;
  private final String orderId;
  private boolean partial;

  OrderDetailReader(StripeAccount stripe, String orderId) {
    this.stripe = stripe;
    this.orderId = orderId;
  }

  boolean isPartial() {
    return partial;
  }

  Optional<PaymentIntent> intent(String id) {
    return ifAllowed(Permission.READ_PAYMENT_INTENTS, api -> api.paymentIntents().retrieve(id));
  }

  /**
   * A restricted key may be refused the details, which must not keep a payment from being recorded.
   */
  <T> Optional<T> ifAllowed(Permission needed, StripeAccount.Call<T> call) {
    try {
      return Optional.of(stripe.call(needed, call));
    } catch (GatewayException e) {
      if (!e.isRefusal()) {
        throw e;
      }
      partial |= e.isForbidden();
      log.warn("Some details of order {} cannot be read: {}", orderId, e.getMessage());
      return Optional.empty();
    }
  }
}
