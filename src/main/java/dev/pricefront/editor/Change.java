package dev.pricefront.editor;

/**
 * A new value, with the one that it replaces. Because of {@code before}, a change made elsewhere in
 * the meantime is noticed: in a draft it is the published value, and in a published edit the
 * files'.
 */
public record Change(EditKey key, String before, String after) {}
