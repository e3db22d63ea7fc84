/** Parses YAML, and keeps the line of each value. */
package dev.pricefront.site.yaml;
