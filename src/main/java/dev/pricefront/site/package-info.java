/** The contents of the pricing file and the copy, as records. */
package dev.pricefront.site;
