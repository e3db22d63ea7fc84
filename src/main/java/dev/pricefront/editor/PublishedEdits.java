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
public record PublishedEdits(int version, List<PublishedEdit> all, Map<String, byte[]> uploads) {
  public static final PublishedEdits NONE = new PublishedEdits(0, List.of(), Map.of());

  public List<Change> changes() {
    return all.stream().map(PublishedEdit::change).toList();
  }

  public byte[] upload(String fingerprint) {
    return requireNonNull(uploads.get(fingerprint), fingerprint);
  }

  public boolean saysTheSameAs(PublishedEdits other) {
    return version == other.version && all.equals(other.all);
  }
}
