package dev.pricefront.web.shortcut;

import org.eclipse.jetty.http.HttpFields;

/**
 * An HTTP/1.1 GET that has no body, breaks no rule of HTTP, and leaves its connection as it is.
 *
 * @param query as it was sent; empty if there is none
 */
record SimpleGet(String path, String query, HttpFields headers) {}
