/** Turns the Products and Prices of an existing Stripe account into the files of a site. */
package dev.pricefront.gateway.stripe.importing;
