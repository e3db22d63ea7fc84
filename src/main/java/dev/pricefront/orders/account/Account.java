package dev.pricefront.orders.account;

import dev.pricefront.catalog.Catalog;
import dev.pricefront.catalog.Eligibility;
import java.util.Currency;
import java.util.Optional;
import java.util.Set;

/**
 * What a signed-in user has.
 *
 * @param customer whose billing they may manage; empty if they have never paid
 * @param currency the one that their subscriptions must be in
 */
public record Account(
    Optional<CurrentPlan> plan,
    Optional<String> customer,
    Optional<Currency> currency,
    boolean hadTrial) {

  /** What follows from this for the prices that they are shown. */
  public Eligibility eligibility(Catalog catalog) {
    return plan.map(
            current ->
                Eligibility.subscriber(catalog.lastingCoupons(current.subscription().coupons())))
        .orElse(hadTrial ? Eligibility.HAD_TRIAL : Eligibility.NEWCOMER);
  }

  /** The only currency to offer. A subscriber keeps a restricted one wherever they are now. */
  public Optional<Currency> billingCurrency(Catalog catalog, Set<Currency> unlocked) {
    return currency.filter(
        own ->
            plan.isPresent() ? catalog.currencies().contains(own) : catalog.isOpen(own, unlocked));
  }
}
