/** Reads settings from the environment. */
package dev.pricefront.site.env;
