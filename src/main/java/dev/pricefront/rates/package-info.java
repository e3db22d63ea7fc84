/** The exchange rates in force. */
package dev.pricefront.rates;
