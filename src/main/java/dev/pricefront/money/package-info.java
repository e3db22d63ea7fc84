/** Amounts, currencies and countries, with their formatting and parsing. */
package dev.pricefront.money;
