/** What a payment gateway must implement. */
package dev.pricefront.orders.spi;
