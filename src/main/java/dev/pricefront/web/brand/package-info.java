/** Makes a stylesheet of the seller's accent colour, theme and fonts. */
package dev.pricefront.web.brand;
