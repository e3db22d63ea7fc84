/** Loads the ECB's rate history from a file. */
package dev.pricefront.rates.imports;
