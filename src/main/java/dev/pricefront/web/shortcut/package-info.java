/**
 * Sends cached pages and files straight from the connection, which saves a fifth of their CPU time.
 */
package dev.pricefront.web.shortcut;
