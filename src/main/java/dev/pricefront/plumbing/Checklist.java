package dev.pricefront.plumbing;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.PrintWriter;

/** Prints what was tried, a line for each, and counts what is wrong. */
public final class Checklist {
  private final PrintWriter out;
  private int failures;
  private int warnings;

  public Checklist(PrintWriter out) {
    this.out = out;
  }

  /**
   * Runs one group of checks. An {@link OperatorException} fails that group alone. Returns whether
   * all passed.
   */
  @CanIgnoreReturnValue
  public boolean section(String title, Runnable checks) {
    var before = failures;
    out.println(title);
    try {
      checks.run();
    } catch (OperatorException e) {
      e.getMessage().lines().forEach(this::fail);
    }
    out.println();
    return failures == before;
  }

  public void ok(String text) {
    out.println("  ok    " + text);
  }

  /** For something that may be intended, or that could not be checked. */
  public void warn(String text) {
    warnings++;
    out.println("  warn  " + text);
  }

  public void fail(String text) {
    failures++;
    out.println("  FAIL  " + text);
  }

  public int failures() {
    return failures;
  }

  public int warnings() {
    return warnings;
  }
}
