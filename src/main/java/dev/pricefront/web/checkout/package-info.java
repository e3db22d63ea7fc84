/** The routes from the buy button to the return page. */
package dev.pricefront.web.checkout;
