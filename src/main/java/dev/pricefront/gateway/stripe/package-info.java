/** Opens Stripe Checkout Sessions, and reads what became of them. */
package dev.pricefront.gateway.stripe;
