/**
 * Requests, responses and caching headers, and the facts about the deployment that routes share.
 */
package dev.pricefront.web.http;
