/** The SQL of orders, payments and subscriptions. */
package dev.pricefront.orders.store;
