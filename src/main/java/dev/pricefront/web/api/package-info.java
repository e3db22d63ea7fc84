/** The JSON routes and the webhook endpoint. */
package dev.pricefront.web.api;
