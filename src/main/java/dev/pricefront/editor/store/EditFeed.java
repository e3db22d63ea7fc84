package dev.pricefront.editor.store;

import dev.pricefront.editor.Change;
import dev.pricefront.editor.EditedSite;
import dev.pricefront.editor.PublishedEdit;
import dev.pricefront.editor.PublishedEdits;
import dev.pricefront.plumbing.PollThrottle;
import dev.pricefront.site.env.Settings;
import dev.pricefront.site.files.SiteFiles;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The published edits, held in memory so that no page waits for the database. Each instance polls
 * for the newest version's number, which needs no Redis.
 */
public final class EditFeed {
  private static final Duration POLL_EVERY = Duration.ofSeconds(1);

  private final EditStore store;
  private final SavedEdits saved;
  private final PollThrottle throttle;
  private final boolean templatesAreOn;
  private final Clock clock;

  /** Expiry times of edits, not yet saved to the database. */
  private final Map<Change, Instant> ends = new ConcurrentHashMap<>();

  private volatile PublishedEdits current;
  private boolean hasLoaded;

  /** Starts from the copy on disk, and does not yet ask the database. */
  public EditFeed(EditStore store, Settings settings, Clock clock) {
    this.store = store;
    this.clock = clock;
    this.saved = new SavedEdits(settings.dataFolder());
    this.throttle = new PollThrottle(POLL_EVERY, clock);
    this.templatesAreOn =
        settings.environment().choice("EDIT_TEMPLATES", "false", "true").equals("true");
    this.current = saved.load().orElse(PublishedEdits.NONE);
  }

  public PublishedEdits current() {
    return current;
  }

  public boolean templatesAreOn() {
    return templatesAreOn;
  }

  public EditedSite over(SiteFiles folder) {
    return EditedSite.of(folder, current, clock.instant(), templatesAreOn);
  }

  /**
   * Records which edits the files now contain, and which were rolled back. The next poll stores
   * that.
   */
  public void wentLive(EditedSite site) {
    site.absorbed()
        .forEach(edit -> ends.put(edit, clock.instant().plus(PublishedEdit.KEPT_FOR_ROLLBACK)));
    site.reverted().forEach(edit -> ends.put(edit, PublishedEdit.NEVER));
    if (!ends.isEmpty()) {
      throttle.makeDue();
    }
  }

  public void poll() {
    if (throttle.isDue()) {
      refresh();
    }
  }

  /** Throws {@link StorageException} if the database cannot be read. */
  public synchronized void refresh() {
    var learnt = Map.copyOf(ends);
    if (!learnt.isEmpty()) {
      store.schedule(learnt, clock.instant());
      learnt.forEach(ends::remove);
    } else if (hasLoaded && store.newestVersion() == current.version()) {
      return;
    }
    var loaded = store.load(current.uploads());
    hasLoaded = true;
    if (!loaded.saysTheSameAs(current)) {
      current = loaded;
      saved.save(loaded);
    }
  }
}
