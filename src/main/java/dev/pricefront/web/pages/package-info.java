/** Serves the pricing page to each visitor. */
package dev.pricefront.web.pages;
