/** Writes the log to the console, as text or as JSON. */
package dev.pricefront.app.logging;
