/** Runs templates in a second JVM, where one that never ends or stops the program does no harm. */
package dev.pricefront.web.sandbox;
