/** The records of a sale: orders, quotes, payments, refunds and subscriptions. */
package dev.pricefront.orders;
