package dev.pricefront.editor;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;

/**
 * Everything in which the published site differs from its files.
 *
 * @param version the newest version's number; 0 before the first
 * @param uploads the content of the edits' uploads, by fingerprint
 */
public record PublishedEdits(int version, List<Change> changes, Map<String, byte[]> uploads) {
  public static final PublishedEdits NONE = new PublishedEdits(0, List.of(), Map.of());

  public byte[] upload(String fingerprint) {
    return requireNonNull(uploads.get(fingerprint), fingerprint);
  }

  public boolean saysTheSameAs(PublishedEdits other) {
    return version == other.version && changes.equals(other.changes);
  }
}
