/** Requests, responses and caching headers, with no knowledge of pricing. */
package dev.pricefront.web.http;
