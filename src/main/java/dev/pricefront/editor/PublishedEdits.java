package dev.pricefront.editor;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * Everything in which the published site differs from its files. An edit that the files have taken
 * over is kept for a while, so that rolling a deploy back does not lose it.
 *
 * @param version the newest version's number; 0 before the first
 * @param forgetAt for each edit that the files have had, when it ends. {@link #NEVER} if they have
 *     gone back to the old value since
 * @param uploads the content of the edits' uploads, by fingerprint
 */
public record PublishedEdits(
    int version,
    List<Change> changes,
    Map<EditKey, Instant> forgetAt,
    Map<String, byte[]> uploads) {
  public static final PublishedEdits NONE = new PublishedEdits(0, List.of(), Map.of(), Map.of());
  public static final Duration KEPT_FOR_ROLLBACK = Duration.ofDays(7);
  public static final Instant NEVER = Instant.parse("9999-01-01T00:00:00Z");

  public byte[] upload(String fingerprint) {
    return requireNonNull(uploads.get(fingerprint), fingerprint);
  }

  /** Whether the files have taken this edit over, and have not gone back. */
  boolean isEnding(Change edit) {
    return forgetAt.getOrDefault(edit.key(), NEVER).isBefore(NEVER);
  }

  /** Those that have not ended. */
  List<Change> changesAt(Instant now) {
    return changes.stream()
        .filter(edit -> forgetAt.getOrDefault(edit.key(), NEVER).isAfter(now))
        .toList();
  }

  public boolean saysTheSameAs(PublishedEdits other) {
    return version == other.version
        && changes.equals(other.changes)
        && forgetAt.equals(other.forgetAt);
  }
}
