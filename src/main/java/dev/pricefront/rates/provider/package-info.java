/** Speaks each rate provider's API, within its quota. */
package dev.pricefront.rates.provider;
