/** Checks a Stripe account's key, tax settings and webhook endpoint. */
package dev.pricefront.gateway.stripe.setup;
