/** Reads, checks and edits the pricing file. */
package dev.pricefront.site.reader;
