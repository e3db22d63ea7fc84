package dev.pricefront.orders.spi;

import dev.pricefront.orders.Order;
import dev.pricefront.orders.SubscriptionReport;
import java.net.URI;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** What a gateway that keeps customers and subscriptions can do besides. */
public interface BillingGateway {
  /** The one currency that the customer's subscriptions must be in, if they are tied to one. */
  Optional<Currency> currencyOf(String customer);

  /** Opens a payment page and closes it again. Throws unless it opens with the right total. */
  void rehearse(PaymentRequest paymentRequest);

  /** False while the key lacks permission to read Sessions, subscriptions or invoices. */
  boolean canReadSubscriptions();

  /** Closes a payment page that is still open. */
  void expire(Order order);

  /** Puts the order's coupon back on its subscription. */
  void restoreCoupon(Order order, String subscriptionId);

  /** One page of all the account's subscriptions. It is empty past the last. */
  List<SubscriptionReport> subscriptions(Optional<String> after);

  /** The customer's subscriptions, also those that have ended or that this site did not sell. */
  List<SubscriptionReport> subscriptionsOf(String customer);

  URI portal(String customer, String returnUrl, Locale language);

  SelfService selfService();
}
