/** The append-only ledger, and its values in the reporting currencies. */
package dev.pricefront.orders.ledger;
