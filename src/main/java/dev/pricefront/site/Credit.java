package dev.pricefront.site;

/** The link that a source of data asks for on pages that use it. */
public record Credit(String text, String url) {}
