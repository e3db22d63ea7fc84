/** One version of the site in memory: it renders the pages, and caches them. */
package dev.pricefront.web.render;
