package dev.pricefront.web.sandbox;

import static java.util.Objects.requireNonNullElse;

import dev.pricefront.plumbing.Disk;
import dev.pricefront.plumbing.Json;
import dev.pricefront.plumbing.OperatorException;
import dev.pricefront.plumbing.Threads;
import dev.pricefront.site.Place;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;

/**
 * The child's side of the sandbox. It starts a job for each byte on its standard input, and ends
 * when that closes, which it does however the server dies.
 */
public final class JobRunner {
  /** The exit status when the temporary folder is full or gone. */
  static final int CANNOT_WRITE = 74;

  private static final long SAMPLE_MILLIS = 25;

  private final JobFolder folder = new JobFolder(Disk.temporaryFolder());
  private final TemplateWatchdog watchdog;

  /** Given up when the heap is full, to leave room for saying so. */
  @SuppressWarnings("UnusedVariable")
  private volatile byte[] reserve = new byte[2 << 20];

  private JobRunner(Duration pageLimit) {
    this.watchdog = new TemplateWatchdog(pageLimit, folder, this::giveUp);
  }

  /**
   * Never returns. {@code work} gets the watchdog that it must run templates under.
   *
   * @param pageLimit the CPU time that one run of a template may take
   */
  public static <J> void serve(
      Class<J> jobType, Duration pageLimit, BiFunction<J, TemplateWatchdog, JobResult> work)
      throws IOException {
    Locale.setDefault(Locale.ROOT);
    var runner = new JobRunner(pageLimit);
    var server = System.in;
    runner.guard();
    try {
      while (server.read() >= 0) {
        Threads.named("job").newThread(() -> runner.run(jobType, work)).start();
      }
    } finally {
      killDescendants();
      runner.folder.delete();
      Runtime.getRuntime().halt(0);
    }
  }

  private void guard() {
    System.setIn(InputStream.nullInputStream());
    // Closed, so that nothing can fill the disk through them.
    System.out.close();
    System.err.close();

    Runtime.getRuntime().addShutdownHook(new Thread(watchdog::explainExit));
    var unused =
        Executors.newSingleThreadScheduledExecutor(Threads.named("watchdog"))
            .scheduleWithFixedDelay(
                () -> watchdog.sample(Duration.ofMillis(SAMPLE_MILLIS)),
                SAMPLE_MILLIS,
                SAMPLE_MILLIS,
                TimeUnit.MILLISECONDS);
  }

  private <J> void run(Class<J> jobType, BiFunction<J, TemplateWatchdog, JobResult> work) {
    try {
      answer(work.apply(Json.read(Files.readAllBytes(folder.job()), jobType), watchdog));
    } catch (IOException | OperatorException e) {
      // The machine is at fault, so there is no result that the server would remember.
      Runtime.getRuntime().halt(CANNOT_WRITE);
    } catch (Throwable e) {
      reserve = new byte[0];
      giveUp(explain(e));
    }
  }

  private JobResult explain(Throwable failure) {
    var cause = requireNonNullElse(failure.getCause(), failure);
    var place = watchdog.placeOf(cause);
    if (place.isEmpty()) {
      return JobResult.unfinished(
          Place.of("templates"),
          cause instanceof OutOfMemoryError
              ? "There is too little memory to check these. Make them smaller, or raise -Xmx."
              : "These cannot be checked: " + cause + ".");
    }
    if (cause instanceof OutOfMemoryError) {
      return JobResult.harmful(place.get(), "This uses up all memory. Look for an endless loop.");
    }
    return JobResult.harmful(
        place.get(),
        cause instanceof StackOverflowError
            ? "This calls itself without end. Look for a template that uses itself."
            : "This fails when it is shown: " + cause + ".");
  }

  private synchronized void answer(JobResult result) throws IOException {
    folder.write(result);
  }

  /** Ends the child from any thread. The lock is never released, so the first result stands. */
  private synchronized void giveUp(JobResult result) {
    try {
      killDescendants();
      folder.write(result);
    } catch (IOException e) {
      // The server then reports that the child ended without a result.
    } finally {
      Runtime.getRuntime().halt(1);
    }
  }

  private static void killDescendants() {
    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
  }
}
