/** Asks a gateway what happened to an order, and records it exactly once. */
package dev.pricefront.orders.settlement;
