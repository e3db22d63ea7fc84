/** The HTTP server, and the list of its routes. */
package dev.pricefront.web;
