package dev.pricefront.web.sandbox;

import dev.pricefront.site.Place;
import dev.pricefront.web.templates.CompiledTemplates;
import dev.pricefront.web.templates.Templates;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Watches each run of a template in the child JVM, and names the line at which one does harm. It
 * counts the CPU time of the template's own thread, so a busy machine gets no template refused.
 */
public final class TemplateWatchdog {
  public static final String NEVER_ENDS = "This does not finish. Look for an endless loop.";
  public static final String EXITS = "This would stop the server. Remove the call.";

  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  /** Called when a thread is created, while the template line that creates it is on the stack. */
  private static final ThreadLocal<Runnable> ON_NEW_THREAD =
      new InheritableThreadLocal<>() {
        @Override
        protected Runnable childValue(Runnable alarm) {
          alarm.run();
          return alarm;
        }
      };

  private final Duration limit;
  private final JobFolder folder;
  private final Consumer<JobResult> giveUp;
  private volatile @Nullable Run run;

  /** One page being rendered. Only the sampling thread changes it. */
  private static final class Run {
    final CompiledTemplates templates;
    final Place page;
    final Thread thread = Thread.currentThread();
    final long cpuAtStart = THREADS.getCurrentThreadCpuTime();
    Duration asleep = Duration.ZERO;
    List<StackTraceElement> stuckIn = List.of();

    Run(CompiledTemplates templates, Place page) {
      this.templates = templates;
      this.page = page;
    }

    Place placeIn(List<StackTraceElement> stack) {
      return templates.placeIn(stack).orElse(page);
    }
  }

  /** {@code giveUp} does not return. */
  TemplateWatchdog(Duration limit, JobFolder folder, Consumer<JobResult> giveUp) {
    this.limit = limit;
    this.folder = folder;
    this.giveUp = giveUp;
  }

  public Templates watch(CompiledTemplates compiled) {
    return Templates.runBy(
        (template, render) -> run(new Run(compiled, Place.of("templates/" + template)), render),
        compiled);
  }

  /** An Error leaves the run in place, for {@link #placeOf}. */
  private byte[] run(Run current, Supplier<byte[]> render) {
    var threadsBefore = Thread.getAllStackTraces().keySet();
    try {
      Files.writeString(folder.running(), current.page.file());
    } catch (IOException e) {
      // Harmless: if the child then dies, the error just does not name the template.
    }
    ON_NEW_THREAD.set(
        () ->
            refuse(
                current.placeIn(ownStack()), "This starts a thread, which a template may not do."));
    run = current;
    try {
      var page = render.get();
      end(current, threadsBefore);
      return page;
    } catch (RuntimeException e) {
      // jte wraps even a full heap or stack in an ordinary exception.
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      end(current, threadsBefore);
      throw e;
    } finally {
      ON_NEW_THREAD.remove();
    }
  }

  /** The JVM starts a thread to wait for a process, so this finds a process too. */
  private void end(Run current, Set<Thread> threadsBefore) {
    if (!threadsBefore.containsAll(Thread.getAllStackTraces().keySet())) {
      refuse(
          current.page,
          "This, or a template that it uses, starts a process or a thread, which a template may not do.");
    }
    run = null;
    folder.running().toFile().delete();
  }

  /** Called once in each {@code interval}. A template that sleeps uses up its time too. */
  void sample(Duration interval) {
    var current = run;
    if (current == null) {
      return;
    }
    var state = current.thread.getState();
    if (state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING) {
      current.asleep = current.asleep.plus(interval);
    }
    var used =
        current.asleep.plusNanos(
            THREADS.getThreadCpuTime(current.thread.getId()) - current.cpuAtStart);
    if (used.compareTo(limit.dividedBy(2)) > 0) {
      current.stuckIn = shared(current.stuckIn, List.of(current.thread.getStackTrace()));
    }
    if (used.compareTo(limit) > 0) {
      refuse(current.placeIn(current.stuckIn), NEVER_ENDS);
    }
  }

  /**
   * The outer frames that two stack samples share, down to the method in which they differ. An
   * endless loop is in that method, and not in a template that it calls.
   */
  static List<StackTraceElement> shared(
      List<StackTraceElement> earlier, List<StackTraceElement> now) {
    if (earlier.isEmpty()) {
      return now;
    }
    var i = earlier.size() - 1;
    for (var j = now.size() - 1; i > 0 && j > 0 && earlier.get(i).equals(now.get(j)); j--) {
      i--;
    }
    return earlier.subList(i, earlier.size());
  }

  /** For a shutdown hook. After a signal, no template has asked for the exit. */
  void explainExit() {
    var current = run;
    if (current == null) {
      return;
    }
    for (var stack : Thread.getAllStackTraces().values()) {
      if (Stream.of(stack).anyMatch(frame -> frame.toString().contains("Runtime.exit("))) {
        current.templates.placeIn(List.of(stack)).ifPresent(place -> refuse(place, EXITS));
      }
    }
  }

  /** Where an Error came from, if a template was running. */
  Optional<Place> placeOf(Throwable error) {
    var stack = List.of(error.getStackTrace());
    return Optional.ofNullable(run).map(current -> current.placeIn(stack));
  }

  private void refuse(Place place, String message) {
    giveUp.accept(JobResult.harmful(place, message));
  }

  private static List<StackTraceElement> ownStack() {
    return List.of(Thread.currentThread().getStackTrace());
  }
}
