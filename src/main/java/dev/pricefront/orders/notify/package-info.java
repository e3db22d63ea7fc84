/** Queues and delivers notifications to the seller's application. */
package dev.pricefront.orders.notify;
