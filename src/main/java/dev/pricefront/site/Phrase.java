package dev.pricefront.site;

import java.util.Locale;

/** One entry of a copy file, with the language that it is written in. */
public record Phrase(String key, String text, Locale language, Place place) {}
