package dev.pricefront.site;

/**
 * How the copy files are read.
 *
 * @param replacesPrices whether a typed amount that equals a price becomes the visitor's price
 */
public record CopyOptions(boolean isMarkdown, boolean replacesPrices) {}
