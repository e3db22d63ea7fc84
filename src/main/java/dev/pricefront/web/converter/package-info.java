/** The currency converter's routes. */
package dev.pricefront.web.converter;
