/** Speaks Airwallex's API. */
package dev.pricefront.gateway.airwallex;
