/** Security headers, the API key, rate limits and the redirect to HTTPS. */
package dev.pricefront.web.security;
