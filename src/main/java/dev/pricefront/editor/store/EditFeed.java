package dev.pricefront.editor.store;

import dev.pricefront.editor.Change;
import dev.pricefront.editor.EditedSite;
import dev.pricefront.editor.PublishedEdits;
import dev.pricefront.plumbing.PollThrottle;
import dev.pricefront.site.env.Settings;
import dev.pricefront.site.files.SiteFiles;
import java.time.Clock;
import java.time.Duration;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;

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
  private final Queue<Change> absorbed = new ConcurrentLinkedQueue<>();
  private volatile PublishedEdits current;
  private boolean hasLoaded;

  /** Starts from the copy on disk, and does not yet ask the database. */
  public EditFeed(EditStore store, Settings settings, Clock clock) {
    this.store = store;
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
    return EditedSite.of(folder, current, templatesAreOn);
  }

  /**
   * Notes the site that went live. The edits that its files have too are dropped at the next poll.
   */
  public void wentLive(EditedSite site) {
    absorbed.addAll(site.absorbed());
  }

  public void poll() {
    if (!absorbed.isEmpty() || throttle.isDue()) {
      refresh();
    }
  }

  /** Throws {@link StorageException} if the database cannot be read. */
  public synchronized void refresh() {
    var dropped = Stream.generate(absorbed::poll).takeWhile(Objects::nonNull).toList();
    if (!dropped.isEmpty()) {
      store.forget(dropped);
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
