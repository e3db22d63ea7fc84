/** The commands. */
package dev.pricefront.cli;
