/**
 * The fake Stripe's charges, invoices and subscriptions, and what buyers, banks and time do to
 * them.
 */
package dev.pricefront.demo.billing;
