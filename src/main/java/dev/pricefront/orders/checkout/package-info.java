/** Stores an order and opens its payment page. */
package dev.pricefront.orders.checkout;
