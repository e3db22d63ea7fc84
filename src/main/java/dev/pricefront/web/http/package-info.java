/** Requests, responses, caching headers and limits, with no knowledge of pricing. */
package dev.pricefront.web.http;
