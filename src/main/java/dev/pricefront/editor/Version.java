package dev.pricefront.editor;

import java.time.Instant;
import java.util.List;

/**
 * One publication from the editor. Each change's {@code before} is what visitors saw until then.
 */
public record Version(int number, Author author, Instant at, String note, List<Change> changes) {}
