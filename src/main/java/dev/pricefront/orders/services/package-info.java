/** Builds the order services. */
package dev.pricefront.orders.services;
