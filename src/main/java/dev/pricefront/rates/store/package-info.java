/** The SQL of current and past rates. */
package dev.pricefront.rates.store;
