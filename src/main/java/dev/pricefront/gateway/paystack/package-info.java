/** Speaks Paystack's API. */
package dev.pricefront.gateway.paystack;
