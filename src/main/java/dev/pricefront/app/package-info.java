/** Builds the running site from its parts, and runs its background jobs. */
package dev.pricefront.app;
