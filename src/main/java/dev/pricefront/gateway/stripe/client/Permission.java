package dev.pricefront.gateway.stripe.client;

import java.util.EnumSet;
import java.util.Set;

/**
 * What a restricted key must be allowed, by the Dashboard's names. Each has a request that tests it
 * and changes nothing: Stripe checks the key before it looks for the made-up id.
 */
public enum Permission {
  READ_SESSIONS(
      "Checkout Sessions: Read", "recording payments", "GET /v1/checkout/sessions/cs_probe"),
  WRITE_SESSIONS(
      "Checkout Sessions: Write", "the buy button", "POST /v1/checkout/sessions/cs_probe/expire"),
  READ_PRICES("Prices: Read", "showing prices", "GET /v1/prices?limit=1"),
  READ_PRODUCTS("Products: Read", "noticing an archived Product", "GET /v1/products/prod_probe"),
  READ_SUBSCRIPTIONS(
      "Subscriptions: Read", "following subscriptions", "GET /v1/subscriptions?limit=1"),
  READ_INVOICES("Invoices: Read", "recording renewals", "GET /v1/invoices?limit=1"),
  READ_PAYMENT_INTENTS(
      "Payment Intents: Read", "recording what was collected", "GET /v1/payment_intents/pi_probe"),
  READ_REFUNDS("Charges and Refunds: Read", "recording refunds", "GET /v1/refunds?limit=1"),
  READ_DISPUTES("Disputes: Read", "recording disputes", "GET /v1/disputes?limit=1"),
  READ_EVENTS("Events: Read", "finding lost webhooks", "GET /v1/events?limit=1"),
  READ_COUPONS(
      "Coupons: Read", "discounts, sales and introductory prices", "GET /v1/coupons/probe"),
  READ_CUSTOMERS("Customers: Read", "/api/checkout with a customer", "GET /v1/customers/cus_probe"),
  WRITE_PORTAL(
      "Customer portal: Write",
      "/api/portal and signed links",
      "POST /v1/billing_portal/sessions?customer=cus_probe"),
  WRITE_REFUNDS(
      "Charges and Refunds: Write",
      "refunding from the admin or the API",
      "POST /v1/refunds?payment_intent=pi_probe"),
  WRITE_SUBSCRIPTIONS(
      "Subscriptions: Write",
      "changes from a signed link, and keeping a first payment's discount through a trial",
      "POST /v1/subscriptions/sub_probe"),
  PREVIEW_INVOICES(
      "Invoices: Read (previews)",
      "showing what a change from a signed link costs",
      "POST /v1/invoices/create_preview?subscription=sub_probe"),
  WRITE_PRICES("Prices: Write", "apply", "POST /v1/prices/price_probe"),
  WRITE_PRODUCTS("Products: Write", "apply", "POST /v1/products/prod_probe"),
  WRITE_COUPONS(
      "Coupons: Write",
      "apply with discounts, and an introductory price on several seats",
      "POST /v1/coupons/probe"),
  READ_METERS(
      "Billing Meters: Read", "plan and apply with usage", "GET /v1/billing/meters?limit=1"),
  WRITE_METERS("Billing Meters: Write", "apply with usage", "POST /v1/billing/meters/mtr_probe"),
  READ_WEBHOOKS(
      "Webhook Endpoints: Read",
      "checking the webhook endpoint",
      "GET /v1/webhook_endpoints?limit=1"),
  WRITE_WEBHOOKS(
      "Webhook Endpoints: Write", "apply --webhook", "POST /v1/webhook_endpoints/we_probe"),
  READ_TAX("Tax Settings and Registrations: Read", "checking Stripe Tax", "GET /v1/tax/settings");

  private static final Set<Permission> ESSENTIAL = EnumSet.range(READ_SESSIONS, READ_EVENTS);

  private final String label;
  private final String use;
  private final String probe;

  Permission(String label, String use, String probe) {
    this.label = label;
    this.use = use;
    this.probe = probe;
  }

  public String label() {
    return label;
  }

  /** A method, a space, and a path with its parameters. */
  String probe() {
    return probe;
  }

  /** Whether every site needs it. The others serve a feature that a site may not use. */
  public boolean isEssential() {
    return ESSENTIAL.contains(this);
  }

  public String whenMissing() {
    return "The Stripe key lacks the permission \""
        + label
        + "\", which is needed for "
        + use
        + ". Add it in Stripe's Dashboard, under API keys.";
  }
}
