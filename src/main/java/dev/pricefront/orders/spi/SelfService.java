package dev.pricefront.orders.spi;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.money.Money;
import dev.pricefront.orders.LiveSubscription;
import java.net.URI;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * What a gateway lets subscribers do for themselves. Every method may throw {@link
 * GatewayException}.
 */
public interface SelfService {
  /**
   * One line to add, change or remove.
   *
   * @param itemId empty to add one
   * @param priceId empty to remove it
   * @param quantity 0 for usage
   */
  record ItemChange(String itemId, String priceId, int quantity) {}

  /** {@code at}: the moment from which it is prorated. */
  record Change(LiveSubscription subscription, List<ItemChange> items, Instant at) {}

  /**
   * The invoice that a change causes at once.
   *
   * @param unused the credit for the time that was paid for; zero or less
   * @param total with tax; below zero if the customer is left with credit
   * @param due what is charged, after any credit that the customer had
   */
  record Proration(Money unused, Money tax, Money total, Money due) {
    public static Proration none(Currency currency) {
      var zero = Money.zero(currency);
      return new Proration(zero, zero, zero, zero);
    }

    /** What the new lines cost until the period ends, before added tax. */
    public Money added() {
      return total.minus(tax).minus(unused);
    }
  }

  /** How the portal greets a customer, and where it sends them afterwards. */
  record Visit(String returnUrl, Locale language) {}

  Optional<LiveSubscription> find(String subscriptionId);

  /** Newest first, also those that have ended. Empty for an unknown customer. */
  List<LiveSubscription> allOf(String customer);

  URI portalHome(String customer, Visit visit);

  URI portalToCancel(LiveSubscription subscription, Visit visit);

  /** The portal's page that confirms this change. Empty if the portal cannot make it. */
  Optional<URI> portalToConfirm(Change change, Catalog catalog, Visit visit);

  Proration preview(Change change);

  /**
   * Makes the change and collects its invoice, or does neither. A repeated key repeats only the
   * answer.
   *
   * @return false if the payment was declined
   */
  boolean make(Change change, String idempotencyKey);
}
