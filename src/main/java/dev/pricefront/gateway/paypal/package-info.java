/** Speaks PayPal's API. */
package dev.pricefront.gateway.paypal;
