/** Builds, checks and swaps in each version of the site, and caches its pages. */
package dev.pricefront.web.publish;
