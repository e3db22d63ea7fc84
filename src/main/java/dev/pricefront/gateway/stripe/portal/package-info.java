/** The configuration of Stripe's customer portal: the plans among which a subscriber may move. */
package dev.pricefront.gateway.stripe.portal;
