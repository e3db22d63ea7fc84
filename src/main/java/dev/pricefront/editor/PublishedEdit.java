package dev.pricefront.editor;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.pricefront.plumbing.Digests;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One way in which the published site differs from its files. Once the files have taken it over it
 * is kept for a while, so that rolling a deploy back does not lose it.
 *
 * @param superseded fingerprints of the values that the editor published at this key before. Files
 *     that have one of those were pulled in between, and are not in conflict
 * @param forgetAt null until the files have had the value; {@link #NEVER} if they have gone back
 */
public record PublishedEdit(Change change, List<String> superseded, @Nullable Instant forgetAt) {
  public static final Duration KEPT_FOR_ROLLBACK = Duration.ofDays(7);
  public static final Instant NEVER = Instant.parse("9999-01-01T00:00:00Z");

  private static final int MAX_SUPERSEDED = 50;

  /** The edit that takes this one's place. */
  public PublishedEdit replacedBy(Change next) {
    var earlier = forgetAt == null ? superseded : List.<String>of();
    return new PublishedEdit(
        next,
        Stream.concat(Stream.of(fingerprint(change.after())), earlier.stream())
            .distinct()
            .limit(MAX_SUPERSEDED)
            .toList(),
        null);
  }

  /** Whether the files have taken it over, and have not gone back. */
  boolean ends() {
    return forgetAt != null && forgetAt.isBefore(NEVER);
  }

  boolean endedBy(Instant now) {
    return forgetAt != null && !forgetAt.isAfter(now);
  }

  /** Whether this is a value from before the edit. */
  boolean replaces(String value) {
    return value.equals(change.before()) || superseded.contains(fingerprint(value));
  }

  private static String fingerprint(String value) {
    return Digests.fingerprint(value.getBytes(UTF_8));
  }
}
