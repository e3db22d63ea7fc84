package dev.pricefront.plumbing;

import static java.util.Comparator.comparing;

import java.time.Clock;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.helpers.NOPLogger;

/**
 * What is broken just now. An alert stays up until the same thing is seen to work again, and while
 * it is up {@code /health}, the metrics and the admin show it. Each change is logged once.
 */
public final class Alerts {

  private final Map<Key, Alert> active = new ConcurrentHashMap<>();
  private final List<Runnable> watches = new CopyOnWriteArrayList<>();
  private final Clock clock;
  private final Logger log;

  public enum Kind {
    CHECKOUT,
    WEBHOOK,
    PERMISSION,
    DATABASE,
    NOTIFICATIONS
  }

  /**
   * One thing that is broken.
   *
   * @param summary what is wrong and how to mend it, in words that anyone may see
   * @param detail what the service or the system said, for the operator alone; may be empty
   */
  public record Alert(Kind kind, String summary, String detail, Instant since) {
    public String text() {
      return (summary + " " + detail).strip();
    }
  }

  private record Key(Kind kind, String subject) {}

  private Alerts(Clock clock, Logger log) {
    this.clock = clock;
    this.log = log;
  }

  public static Alerts logged(Clock clock) {
    return new Alerts(clock, LoggerFactory.getLogger(Alerts.class));
  }

  /** For a command, which prints its own errors. */
  public static Alerts unlogged(Clock clock) {
    return new Alerts(clock, NOPLogger.NOP_LOGGER);
  }

  /** Polls {@code failure} at each refresh. The alert is up while it returns a cause. */
  public void watch(Kind kind, String subject, String summary, Supplier<Optional<String>> failure) {
    watches.add(
        () ->
            failure
                .get()
                .ifPresentOrElse(
                    cause -> raise(kind, subject, summary, cause), () -> clear(kind, subject)));
  }

  /** Raises or clears the alert of everything that is watched. */
  public void refresh() {
    watches.forEach(Runnable::run);
  }

  /** {@code subject} tells this alert from others of its kind. */
  public void raise(Kind kind, String subject, String summary, String detail) {
    active.compute(
        new Key(kind, subject),
        (key, before) -> {
          var alert =
              new Alert(kind, summary, detail, before == null ? clock.instant() : before.since());
          if (before == null || !before.summary().equals(summary)) {
            log.error("{}", alert.text());
          }
          return alert;
        });
  }

  public void clear(Kind kind, String subject) {
    if (active.remove(new Key(kind, subject)) != null) {
      log.info("This works again: {} ({}).", EnumNames.of(kind), subject);
    }
  }

  public boolean has(Kind kind) {
    return active.keySet().stream().anyMatch(key -> key.kind() == kind);
  }

  /** Oldest first, and one for each summary. */
  public List<Alert> all() {
    refresh();
    var bySummary = new LinkedHashMap<String, Alert>();
    active.values().stream()
        .sorted(comparing(Alert::since))
        .forEach(alert -> bySummary.putIfAbsent(alert.summary(), alert));
    return List.copyOf(bySummary.values());
  }
}
