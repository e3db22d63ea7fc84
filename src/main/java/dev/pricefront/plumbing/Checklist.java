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
   * Runs one group of checks. A {@link OperatorException} fails that group alone. Returns whether
   * all passed.
   */
  @CanIgnoreReturnValue
  public boolean section(String title, Runnable checks) {
    var before = failures;
    out.println(title);
    try {
      checks.run();
    } catch (OperatorException fault) {
      fault.getMessage().lines().forEach(this::fail);
    }
    out.println();
    return failures == before;
  }

  public void ok(String text) {
    out.println("  ok    " + text);
  }

  /** For what may be meant, or could not be told. */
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
