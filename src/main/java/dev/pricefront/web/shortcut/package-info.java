/** Sends cached pages and files straight from the connection, to save CPU time. */
package dev.pricefront.web.shortcut;
