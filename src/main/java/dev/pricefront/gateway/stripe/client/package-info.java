/** Makes every call to Stripe, and converts its units and errors. */
package dev.pricefront.gateway.stripe.client;
