/** Reads Stripe's Prices, and makes them match the pricing file. */
package dev.pricefront.gateway.stripe.prices;
