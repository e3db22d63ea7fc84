/** The health and metrics routes. */
package dev.pricefront.web.ops;
