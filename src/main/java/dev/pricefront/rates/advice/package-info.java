/** Suggests local prices, and finds those that have drifted from the rate. */
package dev.pricefront.rates.advice;
