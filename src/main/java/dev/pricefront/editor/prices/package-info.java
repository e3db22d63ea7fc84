/** The amounts of {@code pricing.yml} as a grid for the editor in the browser. */
package dev.pricefront.editor.prices;
