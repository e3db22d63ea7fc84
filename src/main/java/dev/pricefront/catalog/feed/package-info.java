/** Fetches the prices from the gateway, and keeps the last good ones. */
package dev.pricefront.catalog.feed;
