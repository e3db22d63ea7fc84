/** Parses YAML with the line of each value, and edits it in place. */
package dev.pricefront.site.yaml;
