/** Prepares the JVM for a command: its temporary folder, and what shortens its start. */
package dev.pricefront.app.jvm;
