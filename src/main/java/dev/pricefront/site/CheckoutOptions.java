package dev.pricefront.site;

import java.util.Map;

/**
 * What Checkout asks of a buyer, beyond a way to pay.
 *
 * @param terms whether the buyer must agree to the seller's terms
 * @param invoices whether a one-time payment gets an invoice
 * @param places where each option that is turned on is written, by its key
 */
public record CheckoutOptions(
    TaxIds taxIds,
    boolean billingAddress,
    boolean terms,
    boolean invoices,
    Map<String, Place> places) {

  public enum TaxIds {
    OFF,
    OPTIONAL,
    REQUIRED
  }
}
