/** The fake Stripe's Checkout Sessions. */
package dev.pricefront.demo.checkout;
