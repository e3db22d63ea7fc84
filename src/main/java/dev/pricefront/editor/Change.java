package dev.pricefront.editor;

import java.util.Collection;

/**
 * A new value, with the one that it replaces. Because of {@code before}, a change made elsewhere in
 * the meantime is noticed: in a draft it is the published value, and in a published edit the
 * files'.
 */
public record Change(EditKey key, String before, String after) {
  /** How much memory these take, in characters. */
  public static long length(Collection<Change> changes) {
    return changes.stream()
        .mapToLong(c -> (long) c.key.name().length() + c.before.length() + c.after.length())
        .sum();
  }
}
