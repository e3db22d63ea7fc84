package dev.pricefront.web.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.pricefront.plumbing.Disk;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.Threads;
import dev.pricefront.site.Place;
import dev.pricefront.site.SiteException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The server's side of the sandbox: one child JVM, which does one job at a time. After a harmful or
 * unfinished job it is killed at once, with whatever it has started. After any other it is kept for
 * a moment, since most of a first job's time goes on loading classes.
 */
public final class ChildJvm implements AutoCloseable {
  /**
   * A limit by the clock, for a child that is stuck. It is generous, because the child enforces the
   * limit on CPU time itself.
   */
  private static final Duration WALL_LIMIT = Duration.ofMinutes(3);

  private static final Duration KEPT_IDLE = Duration.ofSeconds(20);
  private static final long POLL_MILLIS = 20;

  /** The exit statuses after SIGINT, SIGKILL and SIGTERM. */
  private static final Set<Integer> SIGNALLED = Set.of(130, 137, 143);

  private static final Place TEMPLATES = Place.of("templates");

  private final Path java;
  private final Class<?> main;
  private final Duration wallLimit;
  private final ScheduledExecutorService timer =
      Executors.newSingleThreadScheduledExecutor(Threads.named("sandbox-timer"));
  private @Nullable Child child;
  private long jobs;

  private record Child(Process process, JobFolder folder) {}

  /** {@code main} calls {@link JobRunner#serve}. No process starts before the first job. */
  public ChildJvm(Class<?> main) {
    this(Path.of(System.getProperty("java.home"), "bin", "java"), main, WALL_LIMIT);
  }

  ChildJvm(Path java, Class<?> main, Duration wallLimit) {
    this.java = java;
    this.main = main;
    this.wallLimit = wallLimit;
  }

  /**
   * Sends the job as JSON. Throws an {@link OperatorException} if the machine is at fault, as then
   * there is no result on the templates.
   */
  public synchronized JobResult run(Object job) {
    var number = ++jobs;
    var keep = false;
    try {
      var running = started();
      Files.deleteIfExists(running.folder().result());
      Files.writeString(running.folder().job(), Json.write(job));
      wake(running.process());
      var result = await(running);
      keep = result.leavesChildClean();
      return result;
    } catch (IOException e) {
      throw Disk.temporaryFolderFault(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new OperatorException("The check of the templates was interrupted.", e);
    } finally {
      if (keep) {
        var unused =
            timer.schedule(() -> stopIfLast(number), KEPT_IDLE.toSeconds(), TimeUnit.SECONDS);
      } else {
        stop();
      }
    }
  }

  @Override
  public synchronized void close() {
    timer.shutdownNow();
    stop();
  }

  private Child started() throws IOException {
    if (child != null && child.process().isAlive() && Files.exists(child.folder().path())) {
      return child;
    }
    stop();
    var folder =
        new JobFolder(
            Files.createTempDirectory(
                Disk.temporaryFolder().toAbsolutePath(), "pricefront-sandbox"));
    try {
      child = new Child(ChildCommand.of(java, main, folder).start(), folder);
      return child;
    } catch (IOException e) {
      folder.delete();
      throw cannotRun(Disk.reason(e));
    }
  }

  private static void wake(Process process) {
    try {
      process.getOutputStream().write('\n');
      process.getOutputStream().flush();
    } catch (IOException e) {
      // The child has ended already, and the wait for its result finds out why.
    }
  }

  private JobResult await(Child running) throws IOException, InterruptedException {
    var folder = running.folder();
    var start = System.nanoTime();
    while (System.nanoTime() - start < wallLimit.toNanos()) {
      var ended = running.process().waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS);
      if (Files.exists(folder.result())) {
        return Json.read(Files.readAllBytes(folder.result()), JobResult.class);
      }
      if (ended) {
        return explainEnd(running.process().exitValue(), folder);
      }
    }
    return JobResult.unfinished(
        runningTemplate(folder).orElse(TEMPLATES),
        "This was not done after "
            + wallLimit.toSeconds()
            + " seconds. Look for something that it waits for, such as another server.");
  }

  private static JobResult explainEnd(int status, JobFolder folder) throws IOException {
    if (SIGNALLED.contains(status)) {
      throw cannotRun("it was killed from outside, perhaps for lack of memory");
    }
    var template = runningTemplate(folder);
    if (template.isPresent()) {
      return JobResult.harmful(
          template.get(),
          "This, or a template that it uses, would stop the server. Look for a call of halt or exit.");
    }
    if (status == JobRunner.CANNOT_WRITE) {
      throw new IOException("it is full, or its files were removed");
    }
    var log = new String(Files.readAllBytes(folder.startLog()), UTF_8);
    throw cannotRun(
        ("it ended with status " + status + " " + log.lines().limit(3).collect(joining(" ")))
            .strip());
  }

  private static Optional<Place> runningTemplate(JobFolder folder) {
    try {
      return Optional.of(Place.of(Files.readString(folder.running())));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  private static SiteException cannotRun(String reason) {
    return new SiteException(
        TEMPLATES,
        "Edited templates are tried in a second Java process first, and that could not run: "
            + reason
            + ". The host must allow one more process, with about 200 MB of memory.");
  }

  private synchronized void stopIfLast(long job) {
    if (job == jobs) {
      stop();
    }
  }

  private void stop() {
    if (child == null) {
      return;
    }
    // Listed before the kill, because afterwards its children can no longer be found.
    var descendants = child.process().descendants().toList();
    child.process().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
    child.process().onExit().join();
    child.folder().delete();
    child = null;
  }
}
