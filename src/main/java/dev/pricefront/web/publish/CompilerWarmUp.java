package dev.pricefront.web.publish;

import dev.pricefront.plumbing.Threads;
import dev.pricefront.web.templates.TemplateCompiler;
import dev.pricefront.web.templates.Templates;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/**
 * Compiles once in the background, since a cold compiler would make the first edit of a template
 * slow.
 */
public final class CompilerWarmUp {
  private static final long ROOMY_HEAP = 256L << 20;

  /** Late enough not to slow the first pages. */
  private static final Duration DELAY = Duration.ofSeconds(1);

  private CompilerWarmUp() {}

  /** A server with little memory does without. */
  public static void start() {
    if (TemplateCompiler.isAvailable() && Runtime.getRuntime().maxMemory() > ROOMY_HEAP) {
      var thread = Executors.newSingleThreadScheduledExecutor(Threads.named("warm-up"));
      var unused =
          thread.schedule(
              () -> TemplateCompiler.compile(Templates.BUNDLED.sources()),
              DELAY.toMillis(),
              TimeUnit.MILLISECONDS);
      thread.shutdown();
    }
  }
}
